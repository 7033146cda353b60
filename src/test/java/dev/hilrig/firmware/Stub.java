package dev.hilrig.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.testing.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The firmware stub, built and running on a pseudo-terminal. */
record Stub(Process process, String device) implements AutoCloseable {
    private static final String QEMU_FLAGS =
            "-M mps2-an386 -nodefaults -display none -chardev pty,id=uart,mux=on -serial chardev:uart -echr 256";

    enum Port {
        HOST,
        CORTEX_M4
    }

    static Stub start(Port port, Path folder) throws IOException, InterruptedException {
        List<String> command;
        if (port == Port.HOST) {
            build("cc", "host", folder);
            command = List.of(folder.resolve("stub").toString());
        } else {
            String qemu = Tools.require("qemu-system-arm").toString();
            build("arm-none-eabi-gcc", "cortex-m4", folder);
            String image = folder.resolve("stub.elf").toString();
            command = Stream.concat(Stream.of(qemu, "-kernel", image), Stream.of(QEMU_FLAGS.split(" ")))
                    .toList();
        }
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String greeting = String.valueOf(process.inputReader().readLine());
        Matcher device = Pattern.compile("/dev/\\S+").matcher(greeting);
        if (!device.find()) {
            process.destroyForcibly();
            throw new AssertionError(command + " named no device: " + greeting);
        }
        return new Stub(process, device.group());
    }

    private static void build(String compiler, String target, Path folder) throws IOException, InterruptedException {
        Tools.require(compiler);
        Process make = new ProcessBuilder(
                        Tools.require("make").toString(), "-C", "firmware-stubs", "BUILD=" + folder, target)
                .redirectErrorStream(true)
                .start();
        String printed = new String(make.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(make.waitFor()).as(printed).isZero();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
