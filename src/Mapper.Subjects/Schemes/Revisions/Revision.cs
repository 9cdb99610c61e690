using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Subjects.Schemes.Revisions;

/// <summary>What people have settled about a scheme: the topics and relations that belong in it, and those that do not.</summary>
internal sealed class Revision
{
    /// <summary>For each topic's id, whether it belongs. One that is new has its id as its label.</summary>
    public Dictionary<string, bool> Topics { get; } = [];

    /// <summary>For each relation, whether it holds.</summary>
    public Dictionary<Relation, bool> Relations { get; } = [];

    public int Count => Topics.Count + Relations.Count;

    /// <summary>
    /// Adds a table of <c>subject,relation,object</c>. <c>not_</c> before a relation denies it, and <c>topic</c> needs no object.
    /// </summary>
    public void Read(string location, Job job)
    {
        foreach (var file in Inputs.Read(location, job))
        {
            using var table = TableReader.Open(file, "subject", "relation", "object");
            var subject = table.Find("subject");
            var relation = table.Find("relation");
            var other = table.Find("object");
            while (table.Read())
            {
                var name = TableLayout.NormalName(table[relation]);
                var holds = !name.StartsWith("not_", StringComparison.Ordinal);
                name = holds ? name : name["not_".Length..];
                if (table[subject].Length == 0 || (name != "topic" && table[other].Length == 0))
                {
                    table.Reject("the subject or the object is empty");
                }
                else if (name == "topic")
                {
                    Topics[TopicUris.IdOf(table[subject])] = holds;
                }
                else if (Relation.KindOf(name) is { } kind)
                {
                    Relations[new Relation(TopicUris.IdOf(table[subject]), kind, TopicUris.IdOf(table[other]))] = holds;
                }
                else
                {
                    table.Reject($"the relation {MapperException.Quote(table[relation])} "
                        + "is none of broader, equivalent, contributes_to, preferred and topic, with or without not_");
                }
            }
        }
    }
}
