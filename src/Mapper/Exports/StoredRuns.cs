using Mapper.Mapping;
using Mapper.Storage;

namespace Mapper.Exports;

/// <summary>Finds the run that an export from the store is about.</summary>
internal static class StoredRuns
{
    /// <summary>A finished run whose outcomes the store has whole, with the decisions that it applied.</summary>
    /// <param name="store">With the source selected.</param>
    /// <param name="text">Its number or a date; null for the last.</param>
    public static Run Named(Store store, string? text)
    {
        var last = store.Runs.Last ?? throw new MapperException($"{store.Path} holds no results yet: run 'mapper map' first.");
        if (store.Format == 1 && RunSummary.Of(last).Resolved?.Applied > 0)
        {
            throw new MapperException($"{store.Path} is of release 1.0.0, which kept no note of the decisions that a run applied: run 'mapper map' once first.");
        }

        return text is null ? last : store.Runs.Resolve(text);
    }
}
