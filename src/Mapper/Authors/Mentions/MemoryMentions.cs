using Mapper.Jobs;

namespace Mapper.Authors.Mentions;

/// <summary>Reads the mentions that a program passes, with the same care as the cells of a table.</summary>
internal static class MemoryMentions
{
    public const string Location = "memory";

    /// <summary>Names a mention by its position, counted from 1.</summary>
    public static string Place(long number) => $"Mention {number} in {Location}";

    public static IEnumerable<SourcedMention> Read(IEnumerable<Mention?> mentions, MentionSource source, Job job)
    {
        using var stage = job.Progress.Start("Reading", unit: "mentions");
        var number = 0L;
        Func<string> place = () => Place(number);
        foreach (var given in mentions)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            number++;
            var id = Text(given?.Id);
            if (given is null || id.Length == 0)
            {
                throw new MapperException($"{place()} has no Id; every mention needs one of its own.");
            }

            var mention = new Mention(id, Text(given.Name))
            {
                Block = Stated(given.Block),
                AuthorId = Stated(given.AuthorId),
                PaperId = Stated(given.PaperId),
                Orcid = source.Orcid(Stated(given.Orcid), place),
                Doi = MentionTable.Doi(Stated(given.Doi)),
                Email = Stated(given.Email),
                Title = Stated(given.Title),
                Year = source.Year($"{given.Year}", place),
                Venue = Stated(given.Venue),
                Journal = Stated(given.Journal),
                Conference = Stated(given.Conference),
                Affiliation = Stated(given.Affiliation),
                Coauthors = List(given.Coauthors),
                References = List(given.References),
                Keywords = List(given.Keywords),
            };
            stage.Advance();
            yield return new SourcedMention(mention, Location, number) { NeedsOwnId = true };
        }
    }

    // A program without nullable checks may pass null for anything that it lacks.
    private static string Text(string? text) => text is null ? "" : text.Replace("\0", "").Trim();

    private static string Stated(string? text) => MentionTable.Stated(Text(text));

    private static string[] List(IReadOnlyList<string?>? items) => items is null ? [] : [.. items.Select(Stated).Where(item => item.Length > 0)];
}
