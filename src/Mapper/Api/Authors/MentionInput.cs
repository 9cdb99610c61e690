using Mapper.Authors.Mentions;

namespace Mapper;

/// <summary>Where mentions come from: a file, folder or archive, or a program's own. A path converts to it.</summary>
public sealed class MentionInput
{
    private MentionInput(IReadOnlyList<string> locations, IEnumerable<Mention>? mentions)
    {
        Locations = locations;
        Mentions = mentions;
    }

    /// <summary>The path, or what messages call a program's own mentions.</summary>
    internal string Location => string.Join(", ", Locations);

    internal IReadOnlyList<string> Locations { get; }

    internal IEnumerable<Mention>? Mentions { get; }

    /// <inheritdoc cref="FromPath"/>
    public static implicit operator MentionInput(string path) => FromPath(path);

    /// <summary>A table of mentions, or any collection whose records have authors.</summary>
    /// <param name="path">Its file, folder or archive.</param>
    public static MentionInput FromPath(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new MentionInput([path], null);
    }

    /// <summary>Several inputs as one. Their formats may differ.</summary>
    /// <param name="paths">The file, folder or archive of each.</param>
    public static MentionInput FromPaths(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        string[] all = [.. paths.Distinct()];
        if (all.Length == 0 || all.Any(string.IsNullOrEmpty))
        {
            throw new ArgumentException("The list needs at least one path, and none that is empty.", nameof(paths));
        }

        return new MentionInput(all, null);
    }

    /// <summary>A program's own mentions, which are checked and cleaned as the rows of a table are.</summary>
    /// <param name="mentions">Each job enumerates them once, and does not keep them in memory.</param>
    public static MentionInput From(IEnumerable<Mention> mentions)
    {
        ArgumentNullException.ThrowIfNull(mentions);
        return new MentionInput([MemoryMentions.Location], mentions);
    }

    /// <summary>The path, or <c>memory</c>.</summary>
    public override string ToString() => Location;
}
