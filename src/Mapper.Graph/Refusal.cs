using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Graph;

internal static class Refusal
{
    /// <summary>An error for an input that gave too little, with the first rejected row, which is often why.</summary>
    public static MapperException WithFirstReject(string message, Job job) =>
        new(message + Rejects.Of(job).Read().Select(row => $" In {row.File}, line {row.Line}: {row.Reason}.").FirstOrDefault());
}
