package dev.hilrig.link;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/**
 * jSerialComm has SIGHUP ignored, so a run would outlive its terminal. Java refuses to handle a signal once it is ignored, so the
 * C library is asked to put the old action back.
 */
final class HangUpSignal {
    private static final int SIGHUP = 1;

    /** More than a {@code struct sigaction} takes on any system. Its fields are never read here. */
    private static final int ACTION_BYTES = 512;

    private HangUpSignal() {}

    /** Returns what restores the present action. It does nothing where there is no such signal, or JNA does not load. */
    static Runnable save() {
        try {
            Function sigaction = Function.getFunction(Platform.C_LIBRARY_NAME, "sigaction");
            Memory action = new Memory(ACTION_BYTES);
            return sigaction.invokeInt(new Object[] {SIGHUP, Pointer.NULL, action}) == 0
                    ? () -> sigaction.invokeInt(new Object[] {SIGHUP, action, Pointer.NULL})
                    : () -> {};
        } catch (LinkageError absent) {
            return () -> {};
        }
    }
}
