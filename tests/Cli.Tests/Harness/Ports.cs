using System.Net;
using System.Net.Sockets;

namespace GenBatch.Cli.Tests.Harness;

/// <summary>
/// Loopback ports below the range that the system hands to clients, so that one stays free while its server restarts.
/// </summary>
public static class Ports
{
    private static int last = Random.Shared.Next(10_000, 24_000);

    public static int Next()
    {
        while (true)
        {
            int port = Interlocked.Increment(ref last);
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException)
            {
                // It is somebody else's.
            }
        }
    }
}
