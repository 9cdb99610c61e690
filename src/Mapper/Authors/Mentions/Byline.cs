namespace Mapper.Authors.Mentions;

/// <summary>Turns the authors of one paper in a dump into mentions.</summary>
internal static class Byline
{
    /// <summary>A paper with 5,000 authors would otherwise list 25 million co-authors. Such lists are alphabetical, so neighbours recur.</summary>
    private const int MostCoauthors = 30;

    /// <summary>Each author, with the paper's details, its co-authors and the id <c>PAPER#POSITION</c>.</summary>
    public static IEnumerable<Mention> Mentions(Mention paper, IReadOnlyList<Mention> authors) => authors.Select((author, at) =>
    {
        var first = Math.Clamp(at - (MostCoauthors / 2), 0, Math.Max(0, authors.Count - MostCoauthors - 1));
        var others = Enumerable.Range(first, Math.Min(MostCoauthors + 1, authors.Count))
            .Where(other => other != at && authors[other].Name.Length > 0);
        return paper with
        {
            Id = $"{paper.PaperId}#{at + 1}",
            Name = author.Name,
            AuthorId = author.AuthorId,
            Orcid = author.Orcid,
            Affiliation = author.Affiliation,
            Coauthors = [.. others.Select(other => authors[other].Name)],
        };
    });
}
