package dev.hilrig.scenario.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class OneShotCommandTest {
    @TempDir
    Path folder;

    private Optional<String> shell(String script, double timeoutS) throws InterruptedException {
        return OneShotCommand.run(List.of("sh", "-c", script), folder, timeoutS);
    }

    /** A process that has ended has no command, even before it is reaped. */
    private Optional<ProcessHandle> child() throws IOException {
        return ProcessHandle.of(
                        Long.parseLong(Files.readString(folder.resolve("pid")).strip()))
                .filter(process -> process.info().command().isPresent());
    }

    @Test
    void itsWordsReachItAsTheyAre() throws InterruptedException {
        assertThat(OneShotCommand.run(List.of("touch", "$HOME; a|b"), folder, 60))
                .isEmpty();
        assertThat(folder.resolve("$HOME; a|b")).exists();
    }

    @Test
    void aFailureQuotesItsOutputAsText() throws InterruptedException {
        assertThat(shell("printf 'no \\033[2Jrelay' >&2; exit 3", 60))
                .contains("ended with exit code 3; it last printed \"no \\u001b[2Jrelay\"");
        assertThat(OneShotCommand.run(List.of("./absent"), folder, 60))
                .get()
                .asString()
                .contains("./absent");
    }

    @Test
    void oneThatHangsIsKilledWithItsChildren() throws InterruptedException {
        assertThat(shell("trap '' TERM; sleep 600 & echo $! > pid; wait", 2))
                .get()
                .asString()
                .startsWith("had not ended after 2 s");
        await().until(() -> child().isEmpty());
    }

    @Test
    void workLeftInTheBackgroundIsNoSuccess() throws InterruptedException {
        assertThat(shell("sleep 600 & echo $! > pid", 60)).get().asString().contains("sleep running, which was killed");
        await().until(() -> child().isEmpty());
    }

    @Test
    void aDetachedChildStays() throws Exception {
        assertThat(shell("setsid sleep 600 >/dev/null 2>&1 & echo $! > pid", 60))
                .isEmpty();
        assertThat(child().map(ProcessHandle::destroyForcibly)).contains(true);
    }
}
