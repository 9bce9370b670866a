// A German server, to which "2.5" is 25 unless the form says otherwise.
var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();
builder.Services.AddControllers();
builder.Services.AddSingleton(new Members { "ada" });
var app = builder.Build();
app.UseRequestLocalization("de-DE");
app.MapRazorPages();
app.MapControllers();
app.Run();

public class Line
{
    public int? Id { get; set; }
    public decimal? Price { get; set; }
    public bool Wrap { get; set; }
}
