using System.Text.Json;
using System.Text.Json.Nodes;
using Mapper.Files;

namespace Mapper.Exports.Backups;

/// <summary>What a backup holds: its <c>backup.json</c>, since its <c>summary.json</c> is that of the run.</summary>
/// <param name="Store">The store that was copied.</param>
/// <param name="Run">Its last finished run; null if it has none.</param>
/// <param name="Decisions">The decisions in force.</param>
/// <param name="Files">Each file of the backup, with its stamp.</param>
internal sealed record BackupRecord(string Store, long? Run, long Decisions, IReadOnlyDictionary<string, string> Files)
{
    public const string FileName = "backup.json";

    /// <summary>Null if the folder holds none that can be read.</summary>
    public static BackupRecord? In(string folder)
    {
        var path = Path.Combine(folder, FileName);
        try
        {
            if (!File.Exists(path) || JsonNode.Parse(File.ReadAllText(path)) is not JsonObject json || json["files"] is not JsonObject files)
            {
                return null;
            }

            var stamps = files.Where(file => file.Key == Path.GetFileName(file.Key)).ToDictionary(file => file.Key, file => $"{file.Value}");
            return new BackupRecord($"{json["store"]}", (long?)json["run"], (long?)json["decisions"] ?? 0, stamps);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Whether a file in the folder is as this backup left it, with no write waiting in a log beside it.</summary>
    public bool IsUntouched(string folder, string name)
    {
        var path = Path.Combine(folder, name);
        return Files.GetValueOrDefault(name) == StoredFile.StampOf(path) && new FileInfo(path + "-wal") is not { Exists: true, Length: > 0 };
    }

    public JsonObject ToJson() => new()
    {
        ["command"] = "backup",
        ["store"] = Store,
        ["run"] = Run,
        ["decisions"] = Decisions,
        ["files"] = new JsonObject(Files.Select(file => KeyValuePair.Create(file.Key, (JsonNode?)file.Value))),
    };
}
