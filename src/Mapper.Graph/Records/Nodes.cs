using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>How the IDs start that Mapper coins, such as <c>/person/12</c>. The slash keeps them apart from OpenAlex's.</summary>
internal static class Nodes
{
    /// <summary>An author of one work, for whom OpenAlex has no ID.</summary>
    public static ReadOnlySpan<byte> Mention => "/mention/"u8;

    /// <summary>A cluster of mentions.</summary>
    public static ReadOnlySpan<byte> Person => "/person/"u8;

    public static ReadOnlySpan<byte> Subject => "/subject/"u8;

    public static ReadOnlySpan<byte> Scheme => "/scheme/"u8;

    /// <summary>Starts a <see cref="Node"/> with a coined ID.</summary>
    public static EntryWriter Coin(this EntryWriter node, ReadOnlySpan<byte> kind, ReadOnlySpan<byte> name) => node.Id([.. kind, .. name]);
}
