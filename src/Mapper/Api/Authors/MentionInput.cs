using Mapper.Authors.Mentions;

namespace Mapper;

/// <summary>Where mentions come from: a file, folder or archive, or a program's own. A path converts to it.</summary>
public sealed class MentionInput
{
    private MentionInput(string location, IEnumerable<Mention>? mentions)
    {
        Location = location;
        Mentions = mentions;
    }

    /// <summary>The path, or what messages call a program's own mentions.</summary>
    internal string Location { get; }

    internal IEnumerable<Mention>? Mentions { get; }

    /// <inheritdoc cref="FromPath"/>
    public static implicit operator MentionInput(string path) => FromPath(path);

    /// <summary>A table of mentions, an OpenAlex snapshot or a Meta dump.</summary>
    /// <param name="path">Its file, folder or archive.</param>
    public static MentionInput FromPath(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new MentionInput(path, null);
    }

    /// <summary>A program's own mentions, which are checked and cleaned as the rows of a table are.</summary>
    /// <param name="mentions">Each job enumerates them once, and does not keep them in memory.</param>
    public static MentionInput From(IEnumerable<Mention> mentions)
    {
        ArgumentNullException.ThrowIfNull(mentions);
        return new MentionInput(MemoryMentions.Location, mentions);
    }

    /// <summary>The path, or <c>memory</c>.</summary>
    public override string ToString() => Location;
}
