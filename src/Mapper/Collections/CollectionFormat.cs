using Mapper.Files;

namespace Mapper.Collections;

/// <summary>One kind of file that holds records. A new kind is a subclass, which nothing else has to name.</summary>
internal abstract class CollectionFormat(string name, string extension)
{
    /// <summary>Every subclass, by rank. They are looked for on first use, which a mapping of Meta to OpenAlex never makes.</summary>
    public static IReadOnlyList<CollectionFormat> All => LazyInitializer.EnsureInitialized(ref field, () =>
    [
        .. typeof(CollectionFormat).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(CollectionFormat)) && !type.IsAbstract)
            .Select(type => (CollectionFormat)Activator.CreateInstance(type)!)
            .OrderBy(format => format.Rank).ThenBy(format => format.Name, StringComparer.Ordinal),
    ]);

    public string Name => name;

    /// <summary>For the files that <see cref="Write"/> makes. Reading never looks at a file's name.</summary>
    public string Extension => extension;

    /// <summary>Whether its fields go by names that <c>--column</c> can give, so that it can list agents too.</summary>
    public virtual bool HasColumns => false;

    /// <summary>
    /// The lowest rank that recognises a file reads it: 0 for an unmistakable start, up to 9 for a table, which nearly any text may be.
    /// </summary>
    protected virtual int Rank => 0;

    /// <summary>Whether the file's head shows this format.</summary>
    public abstract bool Recognises(InputFile file, ReadOptions options);

    /// <summary>The file's entries. Every entry is counted in the file's tally, and a broken one is rejected there.</summary>
    public abstract IEnumerable<Entry> Read(InputFile file, ReadOptions options);

    /// <summary>Writes entries that this format read, each with a note of its origins. It may walk them twice.</summary>
    public abstract void Write(Stream output, IEnumerable<KeptEntry> entries);

    protected static StreamWriter TextTo(Stream output) => new(output, leaveOpen: true) { NewLine = "\n" };
}
