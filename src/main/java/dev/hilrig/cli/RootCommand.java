package dev.hilrig.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** {@code hilrig} without its subcommands: the help and the exit codes that they all inherit. */
@Command(
        name = "hilrig",
        description = "A hardware-in-the-loop test rig and MAVLink bridge.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Hilrig.Version.class,
        usageHelpWidth = TerminalWriter.UNWRAPPED_COLUMNS,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:passed",
            "1:an expectation failed",
            "2:no verdict (bad input, no vehicle, the rig fell behind)"
        })
class RootCommand {}
