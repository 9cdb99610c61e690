using System.CommandLine;

namespace Mapper.Cli.Commands.Mapping;

/// <summary>Options that several of the mapping commands take.</summary>
internal static class MappingOptions
{
    public static Option<string> Store(string description, bool required = true) =>
        new("--store") { Description = description, HelpName = "FILE", Required = required };

    public static Storage.Store OpenStore(string path) => Storage.Store.OpenToRead(FindStore(path));

    /// <summary>A store that exists may be named by its file, or by the result folder that holds it.</summary>
    public static string FindStore(string path) => !Directory.Exists(path) ? path
        : Path.Combine(path, Storage.Store.DefaultName) is var inside && File.Exists(inside) ? inside
        : throw new MapperException($"{path} holds no {Storage.Store.DefaultName}: give the --out of 'mapper map', or name its store with --store.");

    public static Option<string> Decisions() => new("--decisions") { Description = "Reviewers' decisions. [default: decisions.db beside the store]", HelpName = "FILE" };

    public static Option<bool> AllowPartial() => new("--allow-partial") { Description = "Go on even if parts that a manifest lists are absent." };

    public static Option<string> MaxLoss() =>
        new("--max-loss") { Description = "Change nothing if a larger share of the links would be lost. [default: 5%, and at least 100]", HelpName = "SHARE" };

    public static double? ReadMaxLoss(ParseResult given, Option<string> option) => given.GetValue(option) is { } share ? Nightly.LossGuard.ParseShare(share) : null;

    public static Option<bool> Rebuild() => new("--rebuild") { Description = "Read everything again, trusting nothing in the store." };
}
