using Mapper.Collections.OpenAlex;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Files.Columnar;
using Mapper.Sorting;

namespace Mapper.Collections.Agents;

/// <summary>Packs the agents in one row group of a snapshot's Parquet part. Their <c>ids</c> may be a struct or a map.</summary>
internal sealed class AgentParquet(ParquetFile parquet, RowGroup group) : IDisposable
{
    private readonly List<ColumnReader> opened = [];

    public void Read(OpenAlexAgentDump dump, InputFile file, RecordSink sink)
    {
        ColumnReader id = Open("id"), name = Open("display_name"), updated = Open("updated_date"), merged = Open("merge_into_id");
        ColumnReader keys = Open("ids.key"), values = Open("ids.value");
        var pids = new List<PidColumn>();
        foreach (var (scheme, key) in dump.Keys)
        {
            var column = System.Text.Encoding.ASCII.GetString(key);
            pids.Add(new PidColumn(scheme, Open(column)));
            pids.Add(new PidColumn(scheme, Open($"ids.{column}")));
        }

        var builder = new RecordBuilder();
        var room = new EntryWriter();
        file.Tally.Count(group.Rows);
        for (var row = 0L; row < group.Rows; row++)
        {
            var own = OpenAlexId.Read(id.At(row).Text, file.Name, room);
            if (dump.WhyNotAgent(own) is { } problem)
            {
                file.Reject(group.FirstRow + row + 1, problem);
                continue;
            }

            if (!merged.At(row).IsNull)
            {
                continue;
            }

            foreach (var (scheme, column) in pids)
            {
                OpenAlexAgentDump.Add(builder, scheme, column.At(row).Text);
            }

            while (keys.Next(row) && values.Next(row))
            {
                foreach (var (scheme, key) in dump.Keys)
                {
                    OpenAlexAgentDump.Add(builder, scheme, keys.Text.SequenceEqual(key) ? values.Text : default);
                }
            }

            var time = updated.At(row).Time ?? OpenAlexValues.Time(updated.Text);
            var details = new RecordDetails { Type = dump.Type, Title = name.At(row).Text, Updated = time };
            sink(builder.Build(own, group.FirstRow + row + 1, details));
        }
    }

    public void Dispose() => opened.ForEach(column => column.Dispose());

    private ColumnReader Open(string name)
    {
        opened.Add(parquet.Open(group, name));
        return opened[^1];
    }
}
