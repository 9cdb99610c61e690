using System.Text.Json.Nodes;
using Mapper.Files;

namespace Mapper;

/// <summary>What a job gives back.</summary>
public abstract class JobResult
{
    private readonly JsonNode json;

    private protected JobResult(JsonNode json) => this.json = json;

    /// <summary>The whole summary, as the job's command prints it with <c>--json</c>.</summary>
    public string Json => ResultFolder.Format(json);
}
