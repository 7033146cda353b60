package dev.hilrig.log;

import dev.hilrig.testing.Frames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;

/** Small logs, written byte by byte from the formats' descriptions. Each has {@link #IMU_SAMPLES} IMU samples. */
public final class MadeLogs {
    static final int IMU_SAMPLES = 100;
    static final long START_US = 5_000_000;
    static final long PERIOD_US = 20_000;
    static final byte[] ULOG_HEADER = pack("ULog", new byte[] {1, 0x12, 0x35, 1}, 0L);

    private MadeLogs() {}

    /** Little-endian; each value is as wide as its Java type. */
    static byte[] pack(Object... values) {
        ByteBuffer out = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);
        for (Object value : values) {
            if (value instanceof Byte number) {
                out.put(number);
            } else if (value instanceof Short number) {
                out.putShort(number);
            } else if (value instanceof Integer number) {
                out.putInt(number);
            } else if (value instanceof Long number) {
                out.putLong(number);
            } else if (value instanceof Float number) {
                out.putFloat(number);
            } else if (value instanceof Double number) {
                out.putDouble(number);
            } else {
                out.put(value instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : (byte[]) value);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    public static byte[] stamped(long hostUs, byte[] frame) {
        return ByteBuffer.allocate(Long.BYTES + frame.length)
                .putLong(hostUs)
                .put(frame)
                .array();
    }

    static byte[] ulogMessage(char type, Object... values) {
        byte[] body = pack(values);
        return pack((short) body.length, (byte) type, body);
    }

    private static byte[] keyed(char type, String key, Object value) {
        return ulogMessage(type, (byte) key.length(), key, value);
    }

    static byte[] fixed(String text, int length) {
        return Arrays.copyOf(pack(text), length);
    }

    static byte[] flashRecord(int kind, Object... values) {
        return pack((byte) 0xA3, (byte) 0x95, (byte) kind, pack(values));
    }

    static byte[] flashFormat(int kind, int length, String name, String types, String labels) {
        return flashRecord(0x80, (byte) kind, (byte) length, fixed(name, 4), fixed(types, 16), fixed(labels, 64));
    }

    public static byte[] tlog() {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        log.writeBytes(stamped(1_700_000_000_000_000L, Frames.heartbeat(1)));
        for (int i = 0; i < IMU_SAMPLES; i++) {
            log.writeBytes(stamped(1_700_000_000_000_000L + i * PERIOD_US, Frames.rawImu(1, START_US + i * PERIOD_US)));
        }
        return log.toByteArray();
    }

    /** An old layout: the barometer rides in sensor_combined, here behind a nested type, and degrees are integers. */
    public static byte[] ulog() {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        log.writeBytes(Frames.join(
                ULOG_HEADER,
                keyed('I', "char[5] ver_hw", "FMUv2"),
                keyed('I', "uint32_t ver_sw_release", 0x010703FF),
                ulogMessage(
                        'F',
                        "sensor_combined:uint64_t timestamp;pair[2] spare;float[3] gyro_rad;float gyro_integral_dt;"
                                + "float[3] accelerometer_m_s2;int32_t baro_timestamp_relative;float baro_alt_meter;uint8_t[6] _padding0;"),
                ulogMessage('F', "pair:uint16_t a;uint8_t[1] _padding0;"),
                ulogMessage(
                        'F',
                        "vehicle_gps_position:uint64_t timestamp;uint64_t time_utc_usec;int32_t lat;int32_t lon;"
                                + "int32_t alt;float eph;float vel_n_m_s;float vel_e_m_s;float vel_d_m_s;uint8_t fix_type;"),
                keyed('P', "int32_t EKF2_AID_MASK", 24),
                ulogMessage('A', (byte) 0, (short) 3, "sensor_combined"),
                ulogMessage('A', (byte) 0, (short) 4, "vehicle_gps_position"),
                ulogMessage('A', (byte) 1, (short) 5, "vehicle_gps_position"),
                ulogMessage('L', (byte) '6', START_US, "Armed"),
                ulogMessage('Z', "a kind of message that is yet to be invented")));
        for (int i = 0; i < IMU_SAMPLES; i++) {
            long timeUs = START_US + i * PERIOD_US;
            int baroAgeUs = (int) (-(i % 5) * PERIOD_US);
            log.writeBytes(ulogMessage(
                    'D', (short) 3, timeUs, new byte[6], 0f, 0f, 0.25f, 0.004f, 0f, 0f, -9.75f, baroAgeUs, 1000f));
            for (short id = 4; id <= 5 && i % 10 == 0; id++) {
                log.writeBytes(ulogMessage(
                        'D',
                        id,
                        timeUs + id,
                        1_500_000_000_000_000L,
                        -353_632_610,
                        1_491_652_300 + i,
                        584_090,
                        1.5f,
                        3f,
                        4f,
                        -1f,
                        (byte) 3));
            }
        }
        return log.toByteArray();
    }

    /** A new layout: instances in a field, and GPA after GPS. */
    public static byte[] dataFlash() {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        log.writeBytes(Frames.join(
                flashFormat(0x80, 89, "FMT", "BBnNZ", "Type,Length,Name,Format,Columns"),
                flashFormat(1, 36, "IMU", "QBffffff", "TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ"),
                flashFormat(2, 44, "GPS", "QBBIHLLefffB", "TimeUS,I,Status,GMS,GWk,Lat,Lng,Alt,Spd,GCrs,VZ,U"),
                flashFormat(3, 18, "GPA", "QCBI", "TimeUS,HAcc,VV,SMS"),
                flashFormat(4, 31, "PARM", "QNf", "TimeUS,Name,Value"),
                flashFormat(5, 75, "MSG", "QZ", "TimeUS,Message"),
                flashFormat(6, 17, "ATT", "QccC", "TimeUS,Roll,Pitch,Yaw"),
                flashFormat(7, 5, "NEW", "?", "Unknown"),
                flashRecord(7, (short) 0),
                flashRecord(4, 0L, fixed("INS_GYRO_FILTER", 16), 45f),
                flashRecord(5, 0L, fixed("ArduPlane V4.6.0 (0123abcd)", 64)),
                flashRecord(6, START_US, (short) -1000, (short) 0, (short) 35_000)));
        for (int i = 0; i < IMU_SAMPLES; i++) {
            long timeUs = START_US + i * PERIOD_US;
            log.writeBytes(flashRecord(1, timeUs, (byte) 0, 0f, 0f, 0.25f, 0f, 0f, -9.75f));
            log.writeBytes(flashRecord(1, timeUs, (byte) 1, 9f, 9f, 9f, 9f, 9f, 9f));
            for (byte receiver = 0; receiver <= 1 && i % 10 == 0; receiver++) {
                log.writeBytes(flashRecord(
                        2,
                        timeUs,
                        receiver,
                        (byte) 3,
                        0,
                        (short) 2000,
                        -353_632_610,
                        1_491_652_300 + i,
                        58_409,
                        5f * receiver,
                        90f,
                        -1f,
                        receiver));
                log.writeBytes(flashRecord(3, timeUs, (short) 150, (byte) 1, (int) (timeUs / 1000 - 30)));
            }
        }
        return log.toByteArray();
    }

    /** The frames of {@link #tlog}, as they came over the wire. */
    public static byte[] capture() {
        return Frames.join(LogContent.of(tlog()).frames.toArray(byte[][]::new));
    }

    /** What Mission Planner makes of {@link #dataFlash}. */
    public static byte[] dataFlashText() {
        StringBuilder log = new StringBuilder("""
                FMT, 128, 89, FMT, BBnNZ, Type,Length,Name,Format,Columns
                FMT, 1, 36, IMU, QBffffff, TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ
                FMT, 2, 44, GPS, QBBIHLLefffB, TimeUS,I,Status,GMS,GWk,Lat,Lng,Alt,Spd,GCrs,VZ,U
                FMT, 3, 18, GPA, QCBI, TimeUS,HAcc,VV,SMS
                FMT, 4, 31, PARM, QNf, TimeUS,Name,Value
                FMT, 5, 75, MSG, QZ, TimeUS,Message
                FMT, 6, 17, ATT, QccC, TimeUS,Roll,Pitch,Yaw
                FMT, 7, 14, MODE, QMBB, TimeUS,Mode,ModeNum,Rsn
                FMT, 8, 83, ISBD, Qda, TimeUS,Gain,x
                PARM, 0, INS_GYRO_FILTER, 45
                MSG, 0, ArduPlane V4.6.0 (0123abcd)
                MODE, 0, FBWA, 5, 1
                ISBD, 0, -Infinity, [1 -2 3]
                ATT, 5000000, -10.00, 0.00, 350.00
                """);
        for (int i = 0; i < IMU_SAMPLES; i++) {
            long timeUs = START_US + i * PERIOD_US;
            log.append("IMU, " + timeUs + ", 0, 0, 0, 2.5E-01, 0, 0, -9.75\n");
            log.append("IMU, " + timeUs + ", 1, 9, 9, 9, 9, 9, 9\n");
            for (int receiver = 0; receiver <= 1 && i % 10 == 0; receiver++) {
                log.append("GPS, " + timeUs + ", " + receiver + ", 3, 0, 2000, -35.363261, " + (1_491_652_300 + i) / 1e7
                        + ", 584.09, " + 5 * receiver + ", 90, -1, " + receiver + "\n");
                log.append("GPA, " + timeUs + ", 1.50, 1, " + (timeUs / 1000 - 30) + "\n");
            }
        }
        return log.toString().replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8);
    }

    /** {@link #ulog} without its last {@code cut} bytes, and with a crash dump and one more IMU sample appended. */
    public static byte[] appendedUlog(int cut) {
        byte[] whole = ulog();
        byte[] body = Arrays.copyOfRange(whole, ULOG_HEADER.length, whole.length - cut);
        String dump = "Begin Fault Log\n Type:Hard Fault in file:up_hardfault.c at line: 171\n r0:0x0";
        String key = "char[" + dump.length() + "] hardfault_plain";
        byte[] crash = ulogMessage('M', (byte) 0, (byte) key.length(), key, dump);
        long first = ULOG_HEADER.length + ulogMessage('B', new byte[40]).length + body.length;
        return Frames.join(
                ULOG_HEADER,
                ulogMessage('B', 0L, 1L, first, first + crash.length + 2, 0L),
                body,
                crash,
                new byte[] {44, 0},
                ulogMessage('D', (short) 3, 9_000_000L, new byte[6], 0f, 0f, 0.25f, 0.004f, 0f, 0f, -9.75f, 0, 1000f));
    }

    public static byte[] gzipped(byte[] log) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
