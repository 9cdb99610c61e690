using System.CommandLine;
using System.Globalization;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Mapping;

/// <summary>Options that several of the mapping commands take.</summary>
internal static class MappingOptions
{
    public static Option<string> Store(string description, bool required = true) =>
        new("--store") { Description = description, HelpName = "FILE", Required = required };

    public static Option<string> Decisions() => new("--decisions") { Description = "Reviewers' decisions. [default: decisions.db beside the store]", HelpName = "FILE" };

    public static Option<string> AsOf() => new("--as-of") { Description = "An earlier run, by its number or a date. [default: the last]", HelpName = "RUN" };

    public static Option<bool> AllowPartial() => new("--allow-partial") { Description = "Go on even if parts that a manifest lists are absent." };

    public static Option<string> MaxLoss() =>
        new("--max-loss") { Description = "Change nothing if a larger share of the links would be lost. [default: 5%, and at least 100]", HelpName = "SHARE" };

    /// <summary>Reads <c>5%</c> or <c>0.05</c>. A bare number above 1 can only be a percentage.</summary>
    public static double? ReadMaxLoss(ParseResult given, Option<string> option)
    {
        if (given.GetValue(option) is not { } text)
        {
            return null;
        }

        if (!double.TryParse(text.TrimEnd('%', ' '), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) || number > 100)
        {
            throw new UsageException($"--max-loss should be a share such as 5% or 0.05, not {UsageException.Quote(text)}.");
        }

        return text.EndsWith('%') || number > 1 ? number / 100 : number;
    }

    public static Option<bool> Rebuild() => new("--rebuild") { Description = "Read everything again, trusting nothing in the store." };
}
