namespace Mapper.Collections;

/// <summary>A record with the place that it was read from.</summary>
/// <param name="Record">Its id is empty if the file gives none, until <see cref="Collection"/> numbers it.</param>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Original">All that the file says of it, to be written again; only with <see cref="ReadOptions.KeepOriginals"/>.</param>
internal sealed record Entry(BibRecord Record, long Line, string Original = "")
{
    public string File { get; init; } = "";

    public CollectionFormat? Format { get; init; }
}

/// <summary>An entry to be written again.</summary>
/// <param name="Original">As in <see cref="Entry.Original"/>.</param>
/// <param name="Origins">A note of the records that it stands for.</param>
internal readonly record struct KeptEntry(string Original, string Origins);
