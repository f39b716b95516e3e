# The exchange's four questions. Your answers decide the contracts and which tests are mandatory.
#
#   quotecert certify --interview interview.yaml

# What will you quote? Any of: interest-rate, energy, equity, fx, commodity.
products: [interest-rate]

# Which protections will you use? Any of: new-quote-fill, execution, traded-quantity, buy-sell.
protections: [new-quote-fill, execution, traded-quantity, buy-sell]

# At which levels can you cancel, besides everything at once? Any of: instrument, group, quote-set.
cancelLevels: [instrument, group, quote-set]

# Who enters the quotes? One of: manual, ats, semi-automated.
orderEntry: ats
