using Mapper.Cli.Commands;
using Mapper.Cli.Terminal;

if (args is ["map", ..])
{
    Mapper.Nightly.WarmUp.Start();
}

return CommandLine.Run(args, Catalogue.Commands);
