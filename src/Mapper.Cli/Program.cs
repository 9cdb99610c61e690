using Mapper.Cli.Commands;
using Mapper.Cli.Terminal;

if (args is ["map", ..])
{
    Mapper.Engine.WarmUp();
}

return CommandLine.Run(args, Catalogue.Commands);
