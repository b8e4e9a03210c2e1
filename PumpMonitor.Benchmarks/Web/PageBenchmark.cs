using System.CommandLine;
using System.Text;
using PumpMonitor.Cli;
using PumpMonitor.Firmware.Web.Page;

namespace PumpMonitor.Benchmarks.Web;

internal sealed class PageBenchmark : ICommandDefinition
{
    public Command Define()
    {
        var pack = new Option<bool>("--pack") { Description = "Pack the page's source files anew, for the next build." };
        var command = new Command("page", "The size of the device's page.") { pack };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(pack))
            {
                PagePacker.Write();
                return;
            }

            int sent = Enumerable.Range(0, PackedPage.Pieces).Sum(i => Convert.FromBase64String(PackedPage.Piece(i)).Length);
            Console.WriteLine($"Source   {Encoding.UTF8.GetByteCount(PagePacker.Bundle())} bytes");
            Console.WriteLine($"As sent  {sent} bytes, in {PackedPage.Pieces} pieces");
        });
        return command;
    }
}
