// Stands in for a farm of workers, so that a scheduler can be measured at a rate of jobs that no small machine could
// compute. The figures of such a campaign are wrong: use it only on a broker and a database that are thrown away.
// Usage: Mimic BROKER_URL THREADS
using System.Globalization;
using GenBatch.Broker;
using GenBatch.Mimic;
using Microsoft.Extensions.Logging.Abstractions;

var link = new BrokerLink(new BrokerAddress(args[0]), TimeProvider.System, NullLogger<BrokerLink>.Instance);
int threads = int.Parse(args[1], CultureInfo.InvariantCulture);
using var farm = new Farm(link, threads);
await farm.RunAsync();
