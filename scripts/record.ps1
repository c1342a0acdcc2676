# Runs each script in a runspace of its own, which is many times quicker than starting PowerShell for each.
# After each one's output come whether it ran to its end, and its errors, between NUL characters.
$environment = [Environment]::GetEnvironmentVariables()
$culture = [cultureinfo]::CurrentCulture
foreach ($file in $args) {
    [IO.Directory]::SetCurrentDirectory((Split-Path $file))
    $runspace = [runspacefactory]::CreateRunspace($Host)
    $runspace.Open()
    $shell = [powershell]::Create($runspace).AddCommand($file, $false).AddCommand('Out-Default')
    $ending = try { $null = $shell.Invoke(); 'finished' } catch { 'failed' }
    [Console]::Out.Write("`0$ending`0$($shell.Streams.Error -join "`n")`0")
    $runspace.Dispose()

    [cultureinfo]::CurrentCulture = $culture
    Get-ChildItem env: | Where-Object { -not $environment.Contains($_.Name) } | Remove-Item
    foreach ($name in $environment.Keys) { [Environment]::SetEnvironmentVariable($name, $environment[$name]) }
}
