using System.ComponentModel.DataAnnotations;

public class Members : HashSet<string>;

public class Member
{
    [Required] public string Name { get; set; }
    [RegularExpression(@".+@.+\..+", ErrorMessage = "Add a domain.")] public string Email { get; set; }
}

/** For the attributes that the tag helpers write. */
public class Applicant
{
    [Required, StringLength(8, MinimumLength = 3), Microsoft.AspNetCore.Mvc.PageRemote(PageHandler = "Free", ErrorMessage = "Taken.")]
    public string Name { get; set; }
    [Compare(nameof(Name))] public string Again { get; set; }
    [Range(18, double.MaxValue)] public int Age { get; set; }
    [EmailAddress] public string Email { get; set; }
    [Phone] public string Phone { get; set; }
    [Range(typeof(bool), "true", "true", ErrorMessage = "Agree.")] public bool Terms { get; set; }
    public bool News { get; set; }
}
