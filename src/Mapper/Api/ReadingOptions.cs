using Mapper.Collections;

namespace Mapper;

/// <summary>The options of every job that reads the records of a collection.</summary>
public abstract record ReadingOptions
{
    private protected ReadingOptions()
    {
    }

    /// <summary>A table's columns for fields, each as <c>FIELD=NAME</c>, such as <c>title=Heading</c>. By default, the usual names.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Whether parts that a snapshot's manifest lists may be absent.</summary>
    public bool AllowPartial { get; init; }

    /// <param name="expected">The fields that the job relies on.</param>
    internal ReadOptions ToReadOptions(params string[] expected) =>
        new() { Columns = ReadOptions.ParseColumns(Columns), AllowPartial = AllowPartial, Expected = expected };
}
