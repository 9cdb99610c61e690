using Mapper.Reports;
using Mapper.Web.Server;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Mapper.Web.Review;

/// <summary>Serves each folder's report as its last run wrote it.</summary>
internal sealed class ReportsArea(IReadOnlyList<string> folders) : IArea
{
    public IReadOnlyList<(string Address, string Label)> Menu =>
        [.. folders.Select((folder, i) => ($"/reports/{i + 1}", folders.Count == 1 ? "Report" : $"Report: {new DirectoryInfo(folder).Name}"))];

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        foreach (var (folder, (address, _)) in folders.Zip(Menu))
        {
            routes.MapGet(address, context =>
            {
                // A report carries its styles within it, and has no script.
                context.Response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; "
                    + "form-action 'none'; base-uri 'none'; frame-ancestors 'none'";
                return Results.Bytes(File.ReadAllBytes(Path.Combine(folder, ReportWriter.FileName)), "text/html; charset=utf-8").ExecuteAsync(context);
            });
        }
    }
}
