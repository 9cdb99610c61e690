namespace Mapper.Cli.Commands.Mapping;

/// <summary>Words the stories of source records for the terminal.</summary>
internal static class StoryText
{
    public static IEnumerable<string> Describe(IReadOnlyList<HistoryEvent> history)
    {
        foreach (var story in history.GroupBy(each => each.SourceId))
        {
            yield return $"  History of {story.Key}:";
            foreach (var each in story.Where(each => !story.Any(other => Repeats(each, other))))
            {
                yield return $"    run {each.Run}, {each.Date:yyyy-MM-dd}: {What(each).ReplaceLineEndings(" ")}";
            }
        }
    }

    /// <summary>A lone target is the best one too, which need not be said twice.</summary>
    private static bool Repeats(HistoryEvent resolved, HistoryEvent link) =>
        resolved.Kind == HistoryEventKind.Resolved && link.Kind == HistoryEventKind.Link && resolved.Run == link.Run && resolved.Why == link.Why
        && resolved.OldTargetIds.SequenceEqual(link.OldTargetIds) && resolved.NewTargetIds.SequenceEqual(link.NewTargetIds);

    private static string What(HistoryEvent each) => each.Kind switch
    {
        HistoryEventKind.Link => $"{each.Change}, {Ids(each.OldTargetIds)} -> {Ids(each.NewTargetIds)} ({each.Why})",
        HistoryEventKind.Resolved => $"best target {Ids(each.OldTargetIds)} -> {Ids(each.NewTargetIds)} ({each.Why})",
        HistoryEventKind.CaseOpened => $"became a case ({each.Why})",
        _ => $"ceased to be a case ({each.Why})",
    };

    private static string Ids(IReadOnlyList<string> ids) => ids.Count == 0 ? "none" : string.Join(' ', ids);
}
