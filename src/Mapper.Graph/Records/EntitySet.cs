using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Graph.Records;

/// <summary>
/// The authors, sources, institutions and subjects, each once. An entity is described by its own record if the snapshot
/// has one, and otherwise by what works say of it, so that no link of the graph leads to a node without a name.
/// </summary>
internal sealed class EntitySet(Job job) : IDisposable
{
    private readonly Sorter<EntityEntry> entries = new(job, memoryShare: 0.08);

    private enum Authors
    {
        AsInOpenAlex,
        Disambiguated,
    }

    /// <summary>A collector for one thread.</summary>
    public EntityCollector NewCollector() => new(entries.StartBatch());

    /// <summary>Each <see cref="Node"/>, without the authors whose every mention went to a cluster.</summary>
    public EntryCursor Read() => new Merged(entries.Read().Started(), Authors.Disambiguated);

    /// <summary>Each <see cref="Node"/>, without the clusters.</summary>
    public EntryCursor ReadBeforeDisambiguation() => new Merged(entries.Read().Started(), Authors.AsInOpenAlex);

    public void Dispose() => entries.Dispose();

    private sealed class Merged(Cursor<EntityEntry> entries, Authors authors) : EntryCursor
    {
        private readonly EntryWriter node = new();

        protected override bool Advance()
        {
            while (entries.HasEntry)
            {
                var isReplaced = MergeNext();
                var isWanted = authors == Authors.AsInOpenAlex ? !new Node(node.Span).IsCluster : !isReplaced;
                if (isWanted)
                {
                    return Show(node);
                }
            }

            return false;
        }

        /// <summary>Makes one node of an entity's entries, and tells whether clusters have taken all its mentions.</summary>
        private bool MergeNext()
        {
            var description = entries.Current;
            var keyLength = description.Key.Length;
            node.Clear().Raw(description.Key).Raw(description.PackedFacts);

            var mentioned = false;
            var replaced = false;
            var lastAddition = node.Length;
            for (; entries.IsAt(node.Span[..keyLength]); entries.MoveNext())
            {
                var entry = entries.Current;
                mentioned |= entry.Origin is EntityOrigin.MentionWithOrcid or EntityOrigin.Mention;
                replaced |= entry.Origin is EntityOrigin.ReplacedWithOrcid or EntityOrigin.Replaced;
                if (entry.Origin == EntityOrigin.Addition && !entry.PackedFacts.SequenceEqual(node.Span[lastAddition..]))
                {
                    lastAddition = node.Length;
                    node.Raw(entry.PackedFacts);
                }
            }

            return replaced && !mentioned;
        }
    }
}
