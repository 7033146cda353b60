package dev.hilrig.autopilot.drive;

import dev.hilrig.config.InputException;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** A SITL's instance number, which sets its ports. It is held from the search until it is closed. */
public record SitlInstance(Sitl sitl, int number) implements AutoCloseable {
    public static final int PX4_TELEMETRY_PORT = 14540;
    public static final int PX4_PHYSICS_PORT = 4560;

    /** Above this, PX4's instances share one telemetry port. */
    private static final int LAST_INSTANCE = 9;

    private static final int PX4_OWN_PORT = 14580;
    private static final int ARDUPILOT_SERIAL1_PORT = 5762;
    private static final int ARDUPILOT_RC_PORT = 5501;
    private static final int ARDUPILOT_PORT_STRIDE = 10;

    private static final Set<SitlInstance> HELD = ConcurrentHashMap.newKeySet();
    private static final Semaphore ROOM = new Semaphore(LAST_INSTANCE, true);

    /**
     * One whose ports are free. Never 0, which is left to the user's own SITL. Processes start their search at different places, so
     * that two rigs seldom race for one number.
     */
    public static SitlInstance take(Sitl sitl) {
        ROOM.acquireUninterruptibly();
        for (int tried = 0; tried < LAST_INSTANCE; tried++) {
            SitlInstance instance =
                    new SitlInstance(sitl, 1 + (int) ((ProcessHandle.current().pid() + tried) % LAST_INSTANCE));
            if (HELD.add(instance)) {
                if (instance.isFree()) {
                    return instance;
                }
                HELD.remove(instance);
            }
        }
        ROOM.release();
        throw new InputException("instances 1 to " + LAST_INSTANCE + " of " + sitl.label() + " SITL are all in use");
    }

    @Override
    public void close() {
        HELD.remove(this);
        ROOM.release();
    }

    private boolean isFree() {
        int shift = number * ARDUPILOT_PORT_STRIDE;
        return sitl == Sitl.PX4
                ? !isPx4Running(number)
                        && areFree(PX4_PHYSICS_PORT + number, PX4_TELEMETRY_PORT + number, PX4_OWN_PORT + number)
                : areFree(ARDUPILOT_SERIAL1_PORT + shift, ARDUPILOT_RC_PORT + shift);
    }

    private static boolean areFree(int tcpPort, int... udpPorts) {
        try {
            new ServerSocket(tcpPort, 1, InetAddress.getLoopbackAddress()).close();
            for (int port : udpPorts) {
                new DatagramSocket(port, InetAddress.getLoopbackAddress()).close();
            }
            return true;
        } catch (IOException taken) {
            return false;
        }
    }

    /** PX4 holds this lock even when it runs in another network namespace, where its ports do not show. */
    private static boolean isPx4Running(int instance) {
        Path lock = Path.of("/tmp/px4_lock-" + instance);
        if (!Files.exists(lock)) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.WRITE)) {
            return channel.tryLock() == null;
        } catch (IOException | OverlappingFileLockException unusable) {
            return true;
        }
    }
}
