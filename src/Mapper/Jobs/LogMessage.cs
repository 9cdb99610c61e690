using System.Collections;
using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.Extensions.Logging;

namespace Mapper.Jobs;

/// <summary>
/// An interpolated string that keeps its template and its values, as structured loggers expect them.
/// <c>$"{file.Name} has {rows:N0} rows"</c> has the template <c>{FileName} has {Rows:N0} rows</c>: see <see cref="LogNames"/>.
/// </summary>
[InterpolatedStringHandler]
internal sealed class LogMessage(int literalLength, int formattedCount) : IReadOnlyList<KeyValuePair<string, object?>>
{
    /// <summary>The key under which loggers look for the template.</summary>
    public const string TemplateKey = "{OriginalFormat}";

    private readonly StringBuilder text = new(literalLength);
    private readonly StringBuilder template = new(literalLength);
    private readonly List<KeyValuePair<string, object?>> values = new(formattedCount);

    public int Count => values.Count + 1;

    public KeyValuePair<string, object?> this[int index] => index == values.Count ? new(TemplateKey, template.ToString()) : values[index];

    /// <summary>A message without values.</summary>
    public static LogMessage Of(string constant)
    {
        var message = new LogMessage(constant.Length, 0);
        message.AppendLiteral(constant);
        return message;
    }

    public void AppendLiteral(string literal)
    {
        text.Append(literal);
        template.Append(literal.Replace("{", "{{").Replace("}", "}}"));
    }

    /// <summary>A format may end in <c>@Name</c>, which names the value where its expression would not do.</summary>
    public void AppendFormatted(object? value, string format = "", [CallerArgumentExpression(nameof(value))] string expression = "")
    {
        var name = Unused(LogNames.Of(expression, format));
        format = format.Split('@')[0];
        text.Append(value is IFormattable formattable ? formattable.ToString(format.Length > 0 ? format : null, null) : value?.ToString());
        template.Append(format.Length > 0 ? $"{{{name}:{format}}}" : $"{{{name}}}");

        // A logger may keep the value, or take an object apart, so it gets only numbers and text.
        values.Add(new(name, value is int or long or float or double ? value : value?.ToString() ?? ""));
    }

    public void WriteTo(ILogger log, LogLevel level)
    {
        if (log.IsEnabled(level))
        {
            log.Log(level, default, this, null, static (message, _) => message.ToString());
        }
    }

    public override string ToString() => text.ToString();

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => values.Append(this[values.Count]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private string Unused(string name)
    {
        var candidate = name;
        for (var number = 2; values.Exists(value => value.Key == candidate); number++)
        {
            candidate = name + number;
        }

        return candidate;
    }
}
