using System.IO.Hashing;
using System.Text;
using Mapper.Collections.OpenCitations;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Collections.Agents;

/// <summary>The agents that the rows of a Meta dump name. Each mention is a copy of the agent that its <c>omid:ra/…</c> names.</summary>
internal sealed class MetaAgentDump : MetaDump
{
    private const int MentionsRemembered = 200_000;

    private readonly MetaRole[] roles;

    public MetaAgentDump(string location, IReadOnlyList<StoredFile> files, Entities entities)
        : base(location, files)
    {
        Entities = entities;
        roles = entities switch
        {
            Entities.Authors => [MetaRole.Author, MetaRole.Editor],
            Entities.Publishers => [MetaRole.Publisher],
            _ => throw MapperException.Usage(
                $"{location} is a Meta dump, which lists no {AgentKind.Name(entities)}: "
                + "give a table of them, or pass --entities authors or publishers."),
        };
    }

    public override void Read(InputFile file, DumpFile stored, WorkPool pool, RecordSink sink)
    {
        using var table = OpenTable(file);
        if (table is null)
        {
            return;
        }

        var row = new MetaRow(table);
        var names = Array.ConvertAll(roles, MetaRow.NameOf);
        if (!roles.Any(row.Has))
        {
            throw new MapperException($"{file.Name} has no column named {string.Join(" or ", names)}: fetch the whole dump again.");
        }

        var types = Array.ConvertAll(names, Encoding.ASCII.GetBytes);
        var builder = new RecordBuilder();
        var omid = new EntryWriter();
        var seen = new HashSet<UInt128>();
        var anyUnnamed = false;
        while (table.Read())
        {
            for (var role = 0; role < roles.Length; role++)
            {
                foreach (var agent in row.Agents(roles[role]))
                {
                    // One publisher is named in millions of rows, and a copy for each would swamp the store.
                    if (!agent.Ids.IsEmpty && !seen.Add(XxHash128.HashToUInt128(agent.Ids.Utf8)))
                    {
                        continue;
                    }

                    if (ReadIds(agent.Ids, builder, omid) is null && omid.Span.StartsWith("omid:ra/"u8))
                    {
                        var details = new RecordDetails { Type = types[role], Title = agent.Name.Trim(", "u8) };
                        sink(builder.Build(omid.Span, table.Line, details));
                        continue;
                    }

                    builder.Clear();
                    anyUnnamed = true;
                }
            }

            if (seen.Count > MentionsRemembered)
            {
                seen.Clear();
            }
        }

        if (anyUnnamed)
        {
            file.Job.Warn(
                $"{Location} names some {AgentKind.Name(Entities):@Kind} without an OMID of their own (omid:ra/…), and these are passed over.");
        }
    }
}
