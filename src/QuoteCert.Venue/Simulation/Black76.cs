namespace QuoteCert.Venue.Simulation;

/// <param name="Vega">The change in premium for one percentage point of volatility.</param>
public readonly record struct OptionValue(double Premium, double Delta, double Vega);

/// <summary>Black's model for options on futures. Dummy options never age: one year is left, at no interest.</summary>
public static class Black76
{
    public static OptionValue Value(PutCall putCall, double future, double strike, double volatility)
    {
        var d1 = (Math.Log(future / strike) / volatility) + (volatility / 2);
        var call = (future * Cumulative(d1)) - (strike * Cumulative(d1 - volatility));
        var vega = future * Density(d1) / 100;
        return putCall == PutCall.Call
            ? new OptionValue(call, Cumulative(d1), vega)
            : new OptionValue(call - future + strike, Cumulative(d1) - 1, vega);
    }

    /// <summary>Found by halving. A premium that no volatility explains gives the nearer of 0.1% and 300%.</summary>
    public static double ImpliedVolatility(PutCall putCall, double future, double strike, double premium)
    {
        var (low, high) = (0.001, 3.0);
        while (high - low > 1e-7)
        {
            var middle = (low + high) / 2;
            (low, high) = Value(putCall, future, strike, middle).Premium < premium ? (middle, high) : (low, middle);
        }

        return low;
    }

    private static double Density(double x) => Math.Exp(-x * x / 2) / Math.Sqrt(2 * Math.PI);

    // Abramowitz and Stegun 26.2.17, good to seven places.
    private static double Cumulative(double x)
    {
        var t = 1 / (1 + (0.2316419 * Math.Abs(x)));
        var series =
            0.319381530 + (t * (-0.356563782 + (t * (1.781477937 + (t * (-1.821255978 + (t * 1.330274429)))))));
        var tail = Density(x) * t * series;
        return x >= 0 ? 1 - tail : tail;
    }
}
