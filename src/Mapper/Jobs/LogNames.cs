namespace Mapper.Jobs;

/// <summary>Names the values of a log message. A test lists every name, so that renaming a variable cannot change one unseen.</summary>
internal static class LogNames
{
    /// <summary>Calls that only word their first argument, which gives the name.</summary>
    private static readonly string[] Wordings = ["Plural.Of(", "MapperException.Quote(", "Sizes.Describe("];

    /// <summary>Methods that say nothing of what a value is.</summary>
    private static readonly string[] Idle = ["Combine", "Select", "Take"];

    /// <summary>
    /// The name after an <c>@</c> in the format, or else the last two words of the expression's first path:
    /// <c>FileName</c> for <c>file.Name</c>, and <c>Rows</c> for <c>Plural.Of(rows, "row")</c>.
    /// </summary>
    public static string Of(string expression, string format)
    {
        if (format.Contains('@'))
        {
            return format[(format.IndexOf('@') + 1)..];
        }

        var path = string.Concat(Subject(expression).TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '?' or '!'));
        var words = path.Split(['.', '?', '!'], StringSplitOptions.RemoveEmptyEntries).Where(word => !Idle.Contains(word));
        var name = string.Concat(words.TakeLast(2).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        return name.Length > 0 ? name : "Value";
    }

    private static string Subject(string expression)
    {
        if (expression.StartsWith("string.Join(", StringComparison.Ordinal))
        {
            var separatorEnd = Math.Max(0, expression.IndexOf("\", ", StringComparison.Ordinal));
            return expression[separatorEnd..].TrimStart('"', ',', ' ');
        }

        var wording = Array.Find(Wordings, call => expression.StartsWith(call, StringComparison.Ordinal)) ?? "";
        return expression[wording.Length..];
    }
}
