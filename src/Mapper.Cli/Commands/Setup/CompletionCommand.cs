using System.CommandLine;
using System.Text.Json.Nodes;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Setup;

/// <summary>Each script asks the program itself what may come next, so it never goes out of date. File names are left to the shell.</summary>
internal sealed class CompletionCommand : JobCommand
{
    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = """
            _mapper() {
              local line=${COMP_LINE#* } word
              line=${line:0:COMP_POINT - ${#COMP_LINE} + ${#line}}
              COMPREPLY=()
              while read -r word; do
                [[ $word == "$2"* && ($2 == -* || $word != -*) ]] && COMPREPLY+=("$word")
              done < <("$1" "[suggest:${#line}]" "$line" 2>/dev/null)
            }
            complete -o default -F _mapper mapper
            """,
        ["zsh"] = """
            _mapper() {
              local line=${(j: :)words[2,CURRENT]}
              local -a found=(${(f)"$(mapper "[suggest:${#line}]" "$line" 2>/dev/null)"})
              [[ $PREFIX == -* ]] || found=(${found:#-*})
              compadd -a found || _files
            }
            (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
            compdef _mapper mapper
            """,
        ["fish"] = """
            function __mapper_suggest
                set -l line (commandline -cp | string replace -r '^\s*\S+\s+' '')
                set -l wanted '[^-]'
                string match -q -- '-*' (commandline -ct) && set wanted '-'
                mapper "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null | string match -r -- "^$wanted.*"
            end
            complete -c mapper -a '(__mapper_suggest)'
            """,
    };

    private readonly Argument<string> shell =
        new Argument<string>("SHELL") { Description = "The shell to complete in." }.AcceptOnlyFromAmong([.. Scripts.Keys]);

    public CompletionCommand()
        : base("completion", "Print a script that completes commands and options; load it in your shell's profile.", "mapper completion bash") => Takes(shell);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var script = Scripts[given.GetRequiredValue(shell)];
        return new Closing(JsonText.Of(JsonValue.Create(script)), script);
    }
}
