using System.Text;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Files.Columnar;
using Mapper.Files.Json;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Collections.Agents;

/// <summary>The Authors, Publishers, Funders or Institutions of a snapshot, as one side of a mapping.</summary>
internal sealed class OpenAlexAgentDump : OpenAlexDump
{
    public OpenAlexAgentDump(Snapshot snapshot, bool allowPartial, Entities entities)
        : base(snapshot, allowPartial, AgentKind.Name(entities))
    {
        var kind = AgentKind.Of(entities);
        Entities = entities;
        Type = Encoding.ASCII.GetBytes(kind.Type);
        Keys = [.. kind.Schemes.SelectMany(scheme => KeysOf(scheme).Select(key => (scheme, Encoding.ASCII.GetBytes(key))))];
    }

    public byte[] Type { get; }

    /// <summary>The keys that hold an agent's identifiers, at the top of its record or under <c>ids</c>.</summary>
    public (PidScheme Scheme, byte[] Key)[] Keys { get; }

    public static void Add(RecordBuilder builder, PidScheme scheme, ReadOnlySpan<byte> text)
    {
        if (!text.IsEmpty)
        {
            builder.AddPid(scheme, text);
        }
    }

    public string? WhyNotAgent(ReadOnlySpan<byte> id)
    {
        if (id.IsEmpty)
        {
            return OpenAlexId.Missing;
        }

        // An ID starts with the capital of its type, as in A for an author.
        return char.ToLowerInvariant((char)id[0]) == Type[0] ? null
            : $"{Encoding.UTF8.GetString(id)} is not one of the {AgentKind.Name(Entities)} that --entities asks for";
    }

    public override void Read(InputFile file, DumpFile stored, WorkPool pool, RecordSink sink)
    {
        if (!SnapshotRows.IsParquet(file))
        {
            ReadLines(file, pool, sink);
            return;
        }

        var parquet = new ParquetFile(file);
        foreach (var group in parquet.RowGroups)
        {
            using var rows = new AgentParquet(parquet, group);
            rows.Read(this, file, sink);
        }
    }

    private void ReadLines(InputFile file, WorkPool pool, RecordSink sink) => JsonLines.ShareBlocks(file, pool, block =>
    {
        var builder = new RecordBuilder();
        var room = new EntryWriter();
        JsonLines.Parse(block, file, (json, line) =>
        {
            var agent = json.Root;
            var id = OpenAlexId.Read(agent["id"u8], file.Name, room);
            if (WhyNotAgent(id) is { } problem)
            {
                return problem;
            }

            // Some releases left merged-away rows among the live ones.
            if (!agent["merge_into_id"u8].IsNull)
            {
                return null;
            }

            var ids = agent["ids"u8];
            foreach (var (scheme, key) in Keys)
            {
                Add(builder, scheme, agent[key].Utf8);
                Add(builder, scheme, ids[key].Utf8);
            }

            var updated = OpenAlexValues.Time(agent["updated_date"u8].Utf8);
            var packed = builder.Build(id, line, new RecordDetails { Type = Type, Title = agent["display_name"u8].Utf8, Updated = updated });
            if (json.MetBadText)
            {
                return "the line is not valid UTF-8; save the file as UTF-8, or name its encoding with --encoding";
            }

            sink(packed);
            return null;
        });
    });

    /// <summary>Which key holds an identifier differs by era. A funder's number is under <c>crossref</c>, and again as a DOI.</summary>
    private static string[] KeysOf(PidScheme scheme) =>
        scheme == PidScheme.Funder ? ["crossref", "doi"] : [scheme.Name, $"{scheme.Name}_id"];
}
