[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("QuoteCert.Cli.Tests")]
