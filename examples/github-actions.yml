# Certifies your quoter on every push, and shows each test's result on the commit.
# Copy this to .github/workflows/certify.yml, and set the repository variable QUOTECERT_URL to QuoteCert's git URL.
name: Certify
on: push

permissions:
  contents: read
  checks: write

jobs:
  certify:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x

      - name: Install QuoteCert
        working-directory: ${{ runner.temp }}
        env:
          QUOTECERT_URL: ${{ vars.QUOTECERT_URL }}
        run: |
          git clone --depth 1 "$QUOTECERT_URL" quotecert
          dotnet pack quotecert/src/QuoteCert.Cli --output package
          dotnet tool install QuoteCert --global --source package

      - name: Certify
        run: quotecert certify --client "python3 adapter.py" --state "cat positions.csv" --report report

      - name: Publish the results
        if: ${{ !cancelled() }}
        uses: mikepenz/action-junit-report@v5
        with:
          report_paths: report/junit.xml

      - name: Keep the report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: certification
          path: report
