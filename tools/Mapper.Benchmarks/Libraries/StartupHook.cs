using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;
using Mapper.Benchmarks.Libraries;
using Mapper.Files;

/// <summary>Runs within the measured program, before it starts, where <c>DOTNET_STARTUP_HOOKS</c> names this assembly.</summary>
[SuppressMessage("Design", "CA1050", Justification = "The runtime looks for this name outside any namespace.")]
internal static class StartupHook
{
    public const string Variable = "MAPPER_BENCH_SUBSTITUTE";

    public static void Initialize()
    {
        switch (Environment.GetEnvironmentVariable(Variable))
        {
            case "inflater":
                // Without this, the runtime's streams accept a file that is cut off.
                AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
                Substitutes.Gzip = packed => new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
                Substitutes.Deflate = packed => new DeflateStream(packed, CompressionMode.Decompress, leaveOpen: true);
                Announce();
                break;
            case "parquet":
                Substitutes.Parquet = LibraryColumns.Read;
                Announce();
                break;
        }
    }

    private static void Announce() => Console.Error.WriteLine(Variable);
}
