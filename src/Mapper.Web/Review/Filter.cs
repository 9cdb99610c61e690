using Mapper.Pages;
using Mapper.Web.Server;
using Microsoft.Extensions.Primitives;

namespace Mapper.Web.Review;

internal enum CaseStatus : byte
{
    Open,

    /// <summary>Decided once, on evidence that has since changed. It counts as open.</summary>
    Reopened,
    Deferred,
    Decided,
}

/// <summary>The part of a queue that a reviewer works through. It travels in every address and form.</summary>
/// <param name="Kind">Whose queue.</param>
/// <param name="Status">One of <see cref="Statuses"/>.</param>
/// <param name="Values">For each facet, the wanted value; empty for any.</param>
internal sealed record Filter(QueueKind Kind, string Status, string[] Values)
{
    public static readonly string[] Statuses = ["open", "reopened", "deferred", "decided", "all"];

    private IEnumerable<(string Name, string? Value)> Parameters =>
        Kind.Facets.Zip(Values, (name, value) => (name, (string?)value)).Append(("status", Status == "open" ? null : Status));

    public static Filter Read(QueueKind kind, Func<string, StringValues> parameter) => new(
        kind,
        parameter("status").ToString() switch
        {
            "" => "open",
            var status when Statuses.Contains(status) => status,
            _ => throw MapperException.Usage($"The status should be one of {string.Join(", ", Statuses)}."),
        },
        [.. kind.Facets.Select(name => parameter(name).ToString().Trim())]);

    /// <summary>A bit for each <see cref="CaseStatus"/> that a name stands for.</summary>
    public static int Mask(string status) => status switch { "open" => 0b0011, "reopened" => 0b0010, "deferred" => 0b0100, "decided" => 0b1000, _ => 0b1111 };

    /// <summary>A page of the queue's area, with this filter.</summary>
    public string Address(string page = "", params IEnumerable<(string Name, string? Value)> more) =>
        Site.Address($"/{Kind.Name}{page}", more.Concat(Parameters));

    public string CaseAddress(string subject) => Address("/case", ("id", subject));

    public Html Hidden() =>
        Html.Each(
            Parameters.Where(parameter => parameter.Value is { Length: > 0 }), parameter => Site.Hidden(parameter.Name, parameter.Value!));

    public override string ToString() =>
        string.Join(
            ", ",
            Parameters.Where(parameter => parameter.Value is { Length: > 0 }).Select(parameter => $"{parameter.Name} {parameter.Value}"));
}
