using QuoteCert.Certification.State;
using QuoteCert.Configuration.Instruments;
using QuoteCert.Engine.Markets;

namespace QuoteCert.Verdict.Tests.State;

public sealed class StateDocumentTests
{
    private const string Both = "IAZ9 C9600 -7; IAZ9 C9600 Buy 50, IAZ9 C9600 Sell 0";

    private static readonly Market Market = BuiltInMarket.Create().Market;

    [Theory]
    [InlineData("{'positions':[{'securityId':1051,'net':-7}],'quotes':[{'securityId':1051,'bidSize':50}]}", Both)]
    [InlineData("\uFEFF {'Positions':[{'security_id':'1051','NET':'-7.0','account':{}},],'at':1}\r\n",
        "IAZ9 C9600 -7; ")]
    [InlineData("{'positions':[{'securityId':null,'description':' IAZ9 C9600','net':7e0}]}", "IAZ9 C9600 7; ")]
    [InlineData("{'positions':null,'quotes':[{'securityId':1051,'offerSize':3}]}",
        "; IAZ9 C9600 Buy 0, IAZ9 C9600 Sell 3")]
    [InlineData("{'positions':[{'securityId':7,'net':1},{'description':'ESZ6','net':2}]}", "security 7 1, 'ESZ6' 2; ")]
    [InlineData("{'positions':[{'securityId':4294968347,'net':1}]}", "security 4294968347 1; ")]
    [InlineData("{'positions':[],'quotes':[],'books':[{'securityId':1000}]}", "none; none")]
    [InlineData("securityId,net,bidSize,offerSize\n1051,-7,50,0\n", Both)]
    [InlineData("OFFER SIZE;Bid_Size;Net;'Description';;\r\n\r\n; 50 ;-7;'IAZ9 C9600';;\r\n", Both)]
    [InlineData("1051|-7|50|0", Both)]
    [InlineData("1051\t+7\n1052\t0", "IAZ9 C9600 7, IAZ9 P9600 0; ")]
    [InlineData("securityId\tnet\tbidSize\tofferSize\n1051\t-7\t50\t\n", Both)]
    [InlineData("securityId,bidSize,offerSize", "; none")]
    [InlineData("securityId,net", "none; ")]
    [InlineData("{'quotes':[{'securityId':1051,'bidSize':5,'askSize':3}]}", "; IAZ9 C9600 Buy 5, IAZ9 C9600 Sell 3")]
    [InlineData("48,NetQty,134,135\n1051,(7),50,NULL", Both)]
    [InlineData("#TYPE Row\nSymbol,net\niaz9  c9600,'\u22121,200'", "IAZ9 C9600 -1200; ")]
    [InlineData("sep=;\nsecurityId;net\n1051;-7,00", "IAZ9 C9600 -7; ")]
    [InlineData(" security_id | net\n-------------+-----\n 1051 | -7.000\n(1 row)\n", "IAZ9 C9600 -7; ")]
    [InlineData("// exported\n{'positions':[{'description':'IAZ9 C9600\\u0000','net':'7-'}]}", "IAZ9 C9600 -7; ")]
    public void IsReadAsFirmsWriteIt(string text, string expected)
    {
        var state = StateDocument.Read(text.Replace('\'', '"'), Market);

        var positions = state.Positions?.Select(each => $"{each.Key} {each.Value}");
        var quotes = state.Quotes?.Select(each => $"{each.Key.Instrument} {each.Key.Side} {each.Value}");
        Assert.Equal(expected, $"{List(positions)}; {List(quotes)}");

        static string List(IEnumerable<string>? all) => string.Join(", ", all?.DefaultIfEmpty("none") ?? []);
    }

    [Theory]
    [InlineData(" \n", "The state is empty")]
    [InlineData("Traceback (most recent call last):\n  File", "begins 'Traceback (most recent")]
    [InlineData("404", "neither JSON nor a CSV heading")]
    [InlineData(",,,", "neither JSON nor a CSV heading")]
    [InlineData("1051,7,50", "neither JSON nor a CSV heading")]
    [InlineData("securityId,position\n1051,7", "neither JSON nor a CSV heading")]
    [InlineData("account,net\nA,7", "neither JSON nor a CSV heading")]
    [InlineData("securityId,net,bidSize\n1051,7,50", "both bidSize and offerSize")]
    [InlineData("{'positions':\n[{'securityId':10", "not valid JSON at line 2")]
    [InlineData("{'positions':[]}{'positions':[]}", "not valid JSON")]
    [InlineData("[]", "The state is not a JSON object")]
    [InlineData("{}", "neither 'positions' nor 'quotes'")]
    [InlineData("{'positions':{'1051':7}}", "'positions' in the state is not a list")]
    [InlineData("{'positions':[7]}", "Item 1 of 'positions' is not a JSON object")]
    [InlineData("{'positions':[{'securityId':1051,'qty':7}]}", "Item 1 of 'positions' has no net")]
    [InlineData("{'positions':[{'net':7}]}", "names no instrument")]
    [InlineData("{'positions':[{'securityId':1051,'net':1,'Net':2}]}", "has 'Net' twice")]
    [InlineData("{'quotes':[{'securityId':1051,'bid':7}]}", "has no bidSize")]
    [InlineData("{'quotes':[{'securityId':1051,'bidSize':-1}]}", "'-1' for bidSize. Give a whole number, 0 or more")]
    [InlineData("securityId,net\n1051,7.5", "Line 2 of the state has '7.5' for net. Give a whole number.")]
    [InlineData("securityId;net\n1051;1,200", "'1,200' for net")]
    [InlineData("securityId,net\n1051,1e13", "'1e13' for net")]
    [InlineData("securityId,net\n1051,1,200", "Line 2 of the state has 3 values for 2 columns")]
    [InlineData("securityId,description,net\n1051,,7\n,IAZ9 C9600,1", "Line 3 of the state repeats IAZ9 C9600")]
    [InlineData("securityId;net\n1051;1.000", "'1.000' for net, which could be 1 or 1000.")]
    [InlineData("securityId,net\n1.051E+03,1", "'1.051E+03' for securityId")]
    [InlineData("securityId,description,net\n7,IAZ9 C9600,1", "securityId 7 for IAZ9 C9600, whose ID is 1051.")]
    [InlineData("securityId,side,net\n1051,Short,7", "is short, with a net of 7.")]
    [InlineData("{'quotes':[{'securityId':1051,'bidSize':5,'ask_sz':3}]}", "has no offerSize")]
    public void AnythingElseIsAnErrorThatSaysWhere(string text, string says) => Assert.Contains(
        says, Assert.Throws<UserException>(() => StateDocument.Read(text.Replace('\'', '"'), Market)).Message);
}
