package org.rootbound.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.rootbound.certificate.Certificates;
import org.rootbound.certificate.Verdict;
import org.rootbound.instances.Instance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        abbreviateSynopsis = true,
        description = "Check a certificate's bound in exact arithmetic, with no LP solver.",
        footerHeading = "%nExample:%n",
        footer = {"  rootbound solve R101.txt --certificate proof.json", "  rootbound verify R101.txt proof.json"})
final class VerifyCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(index = "0", paramLabel = "FILE", description = "The instance.")
    Path file = Path.of("");

    @Parameters(index = "1", paramLabel = "CERTIFICATE", description = "What 'solve --certificate' wrote.")
    Path certificate = Path.of("");

    VerifyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Verdict verdict = Certificates.verify(Instance.read(file), certificate);
        console.result(Values.keyword(verdict.kind()).replace('-', ' ') + ": " + verdict.message());
        return switch (verdict.kind()) {
            case PROVEN, NO_CLAIM -> 0;
            case REJECTED, UNDECIDED -> Console.FAILURE;
        };
    }
}
