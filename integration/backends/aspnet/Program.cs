// A German server, to which "2.5" is 25 unless the form says otherwise.
var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();
var app = builder.Build();
app.UseRequestLocalization("de-DE");
app.MapRazorPages();
app.Run();

public class Line
{
    public int? Id { get; set; }
    public decimal? Price { get; set; }
    public bool Wrap { get; set; }
}
