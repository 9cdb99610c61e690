using System.CommandLine;
using System.CommandLine.Completions;
using System.CommandLine.Parsing;
using System.Globalization;
using F23.StringSimilarity;

namespace Mapper.Cli.Terminal;

/// <summary>Finds wrong usage, including some that the parser lets pass, and puts it into plain words.</summary>
internal static class Mistakes
{
    private const int MostSlips = 2;

    /// <summary>Null if the command may run.</summary>
    public static string? Find(ParseResult parsed) => NoCommand(parsed) ?? StrayWord(parsed) ?? BeforeTheCommand(parsed.CommandResult)
        ?? EmptyValue(parsed) ?? DecimalComma(parsed) ?? (parsed.Errors.Count > 0 ? string.Join(' ', parsed.Errors.Select(Describe).Distinct()) : null);

    private static string? NoCommand(ParseResult parsed)
    {
        if (parsed.CommandResult.Command is JobCommand)
        {
            return null;
        }

        var mistake = parsed.UnmatchedTokens is [var word, ..] ? $"{UsageException.Quote(word)} is not a command" : "A command is needed";
        return $"{mistake}; there are {string.Join(", ", parsed.CommandResult.Command.Subcommands.Select(command => command.Name))}.";
    }

    // The parser takes a misspelt option for a file name, wherever one is wanted. After "--" that is what the user means.
    private static string? StrayWord(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var values = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument).Select(token => token.Value);
        if (values.FirstOrDefault(LooksLikeOption)?.Split('=')[0] is not { } typed)
        {
            return parsed.UnmatchedTokens is [var word, ..] ? $"{UsageException.Quote(word)} is one argument too many; a path with spaces needs quotes." : null;
        }

        var likely = command.Options.Concat(JobOptions.All)
            .Select(option => (option.Name, Slips: new Damerau().Distance(option.Name, typed))).MinBy(option => option.Slips);
        var ending = likely.Slips <= MostSlips ? $": did you mean {likely.Name}?" : ".";
        return $"{UsageException.Quote(typed)} is not an option of {CommandLine.NameOf(command)}{ending}";
    }

    private static bool LooksLikeOption(string word) => word is ['-', '-', _, ..] || (word is ['-', var letter, ..] && char.IsAsciiLetter(letter));

    // 'authors' has both options and subcommands, and a subcommand would ignore them.
    private static string? BeforeTheCommand(CommandResult result)
    {
        var given = (result.Parent as CommandResult)?.Children.Select(child => child switch
        {
            OptionResult { Option.Recursive: false, IdentifierToken: { } token } => token.Value,
            ArgumentResult { Tokens: [var token, ..] } => token.Value,
            _ => null,
        });
        return given?.OfType<string>().FirstOrDefault() is { } word ? $"{UsageException.Quote(word)} belongs after '{result.Command.Name}'." : null;
    }

    // An unset variable in a script gives one, and as a path it would mean the current folder.
    private static string? EmptyValue(ParseResult parsed) =>
        parsed.RootCommandResult.Children.Concat(parsed.CommandResult.Children)
            .FirstOrDefault(child => child is not CommandResult && child.Tokens.Any(token => token.Value.Length == 0)) switch
        {
            OptionResult option => $"The value of {option.Option.Name} is empty.",
            ArgumentResult argument => $"{argument.Argument.Name} is empty.",
            _ => null,
        };

    // The parser would read 0,4 as 4.
    private static string? DecimalComma(ParseResult parsed) => parsed.CommandResult.Children.OfType<OptionResult>()
        .Where(given => CodeOf(given.Option.ValueType) is TypeCode.Single or TypeCode.Double && given.Tokens.Any(token => token.Value.Contains(',')))
        .Select(given => WrongValue(given.Option, given.Option.ValueType, given)).FirstOrDefault();

    private static string Describe(ParseError error) => (error.SymbolResult?.Parent as OptionResult ?? error.SymbolResult) switch
    {
        OptionResult { IdentifierToken: null } absent => $"{absent.Option.Name} is needed.",
        OptionResult { Tokens: [] } bare => $"{bare.Option.Name} needs a value.",
        OptionResult twice when twice.Tokens.Count > twice.Option.Arity.MaximumNumberOfValues => $"{twice.Option.Name} is given more than once.",
        OptionResult wrong => WrongValue(wrong.Option, wrong.Option.ValueType, wrong),
        ArgumentResult { Tokens: [] } absent => $"{absent.Argument.Name} is needed.",
        ArgumentResult wrong => WrongValue(wrong.Argument, wrong.Argument.ValueType, wrong),
        _ => null,
    } ?? error.Message.TrimEnd('.') + ".";

    /// <summary>Null where the symbol has a check of its own, which says best what is wrong.</summary>
    private static string? WrongValue(Symbol symbol, Type type, SymbolResult given)
    {
        var value = given.Tokens[^1].Value;
        var choices = symbol.GetCompletions(CompletionContext.Empty).Select(choice => choice.Label).ToList();
        var wanted = CodeOf(type) switch
        {
            TypeCode.Int32 when !int.TryParse(value, out _) => "a whole number",
            TypeCode.Single or TypeCode.Double when !double.TryParse(value, NumberStyles.Float, null, out _) => "a number such as 0.5",
            _ => choices.Count > 0 ? $"one of {string.Join(", ", choices)}" : null,
        };
        return wanted is null ? null : $"{symbol.Name} should be {wanted}, not {UsageException.Quote(value)}.";
    }

    private static TypeCode CodeOf(Type type) => Type.GetTypeCode(Nullable.GetUnderlyingType(type) ?? type);
}
