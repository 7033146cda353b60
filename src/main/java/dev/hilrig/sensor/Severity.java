package dev.hilrig.sensor;

/** How serious an autopilot says that a text is: the levels of syslog, which STATUSTEXT and ULog both use. */
public enum Severity {
    EMERGENCY,
    ALERT,
    CRITICAL,
    ERROR,
    WARNING,
    NOTICE,
    INFO,
    DEBUG;

    private static final Severity[] BY_LEVEL = values();

    public static Severity of(int level) {
        return level >= 0 && level < BY_LEVEL.length ? BY_LEVEL[level] : INFO;
    }

    public boolean isWarningOrWorse() {
        return compareTo(WARNING) <= 0;
    }
}
