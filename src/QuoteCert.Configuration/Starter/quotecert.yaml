# The venue's configuration. As it stands it is the built-in market, and any key may be left out.
#
#   quotecert serve --config quotecert.yaml
#
# A commented line shows a key with an example value. Paths are taken from this file's folder.
version: 1

# A CSV file, or tag=value security definitions (secdef.dat, also gzipped).
instruments: instruments.csv

host: 127.0.0.1
ports:
  ilink2: 9002
  ilink3: 9003
  fix42: 9042
  http: 9080

# MDP 3.0 market data over UDP: a port on 127.0.0.1, or address:port. "feeds: off" turns it off.
feeds:
  incrementalA: 9011
  incrementalB: 9012
  snapshot: 9013
  instrumentReplay: 9014
  depth: 3

# Keep the journal and the history here, and resume from them.
# data: quotecert-data
journal:
  sync: never # or everySecond, always. Each survives a killed process; they differ in a power cut.
  maxMegabytes: 2048 # beyond this the oldest messages age out

sessions:
  MM1:
    firm: "001"
    # These credentials are public. Set your own before listening on a network.
    password: demo
    keys: &demo-keys
      - id: demo
        secret: dGVzdC1rZXktZm9yLWxvY2FsLXNpbXVsYXRvci0-Pz8
      - id: demo2
        secret: c2Vjb25kLWtleS1mb3ItbG9jYWwtc2ltdWxhdG9yLTI
    quotes: all # or none, or a list of groups such as [IA, IB]
    # otherFirms: ["998"] # further firm codes allowed in tag 49 on iLink 2
    # allowPlainFix: false
    # quotesPerSecond: 100
    # cancelOrdersOnDisconnect: false
    # linkGroup: desk-1
    # protections:
    #   all: { tradedQuantity: 500, windowMs: 1000 }
    #   IA: { newQuoteFill: 10, execution: 10, buySell: 200, delta: 100, vega: 5000, fillPercent: 300 }
    # lineProtections:
    #   rates: { tradedQuantity: 800 }
  MM2:
    firm: "001"
    password: demo
    keys: *demo-keys
    quotes: all
  TK1:
    firm: "001"
    password: demo
    keys: *demo-keys
    quotes: none

# What is set for a group here overrides the instrument file.
# groups:
#   IA:
#     productLine: rates
#     state: open # or preOpen, paused, closed
#     algorithm: Q # or F, T, S, C, A, O
#     topMinimum: 10
#     topCap: 100
#     proRataMinimum: 2
#     leadMarketMakers: { MM1: 25 }
#     tick: 0.25 # or tickTable: 12
#     band: 12.5 # or none
#     maxSize: 5000

rules:
  fullILink2Reports: true # all of CME's tags; needs the ilink2.xml that was written with this file
  requireCustOrderHandlingInst: false # tag 1031 on iLink 2
  refusedReplacementCancels: true
  pauseCancelsQuotes: false
  tooManyRejects: 0 # rejected entries in one message that cancel the group's quotes; 0 is off

limits:
  maxILinkEntries: 15
  maxPlainFixEntries: 1000
  maxConnections: 256
  logonTimeoutSeconds: 60
  minHeartbeatSeconds: 5
