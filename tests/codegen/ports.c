/* The ports of examples/ports, on a mock board. The header is that of an M202SD16LA. */
#include "ports.h"

#include "assets.h"
#include "support/unit.h"

/* Each look at the clock takes a millisecond. */
static struct {
    uint32_t now;
    vfd_buffer wire;
    uint32_t busy_after, busy_ms; /* after so many bytes, the module is busy for so long */
    uint32_t busy_since;
    int incoming;
    board_i2c_result i2c_when_busy;
    size_t transactions;
    bool is_8_bit; /* the state of the M202SD16LA's bus */
    int high_nibble;
} board;

static void start_board(vfd_job *job)
{
    board = (__typeof__(board)){.now = UINT32_MAX - 20, .wire = {.job = job}, .incoming = -1};
}

uint32_t board_millis(void)
{
    return board.now++;
}

static bool is_busy(void)
{
    return board.wire.size == board.busy_after && board.now - board.busy_since < board.busy_ms;
}

static void take(const uint8_t *bytes, size_t size)
{
    vfd_buffer_add(&board.wire, bytes, size);
    board.busy_since = board.now;
}

bool board_uart_is_clear_to_send(void)
{
    return !is_busy();
}

void board_uart_send(uint8_t byte)
{
    assert_false(is_busy());
    take(&byte, 1);
}

int board_uart_receive(void)
{
    return is_busy() ? -1 : board.incoming;
}

board_i2c_result board_i2c_write(uint8_t address, const uint8_t *bytes, size_t size)
{
    assert_int_equal(address, 0x70);
    assert_in_range(size, 1, 8);
    board.transactions++;
    if (is_busy()) {
        return board.i2c_when_busy;
    }
    take(bytes, size);
    return BOARD_I2C_DONE;
}

bool board_usb_send_report(const uint8_t report[BOARD_USB_REPORT_SIZE])
{
    take(report, BOARD_USB_REPORT_SIZE);
    return true;
}

/* Section 3-1 of the datasheet. In 8-bit mode DB3-DB0 are open, and taken to be high. */
void board_bus_write_nibble(bool is_data, uint8_t nibble)
{
    uint8_t pair[] = {is_data ? 0xFA : 0xF8, (uint8_t)(nibble << 4 | 0x0F)};
    if (!board.is_8_bit && board.high_nibble < 0) {
        board.high_nibble = nibble;
        return;
    }
    if (!board.is_8_bit) {
        pair[1] = (uint8_t)(board.high_nibble << 4 | nibble);
        board.high_nibble = -1;
    }
    if (!is_data && (pair[1] & 0xE0) == 0x20) {
        board.is_8_bit = pair[1] & 0x10;
    }
    take(pair, sizeof pair);
}

static const uint8_t letters[] = "ABCDEFGHIJKLMNOPQRST";

TEST(the_uart_waits_for_cts_but_not_for_ever)
{
    port_status status = {false};
    start_board(job);
    board.busy_after = 2;
    board.busy_ms = 20000;
    port_uart_write(&status, letters, 3, 0);
    assert_hex(job, vfd_buffer_bytes(&board.wire), "41 42 43");
    assert_false(status.has_failed);

    board.busy_after = 4;
    board.busy_ms = 31000;
    port_uart_write(&status, letters, 3, 0);
    port_wait(NULL, 5000);
    port_uart_write(&status, letters, 3, 0);
    assert_hex(job, vfd_buffer_bytes(&board.wire), "41 42 43 41");
    assert_true(status.has_failed);
}

TEST(the_uart_reads_until_its_timeout)
{
    start_board(job);
    board.busy_since = board.now;
    board.busy_ms = 100;
    board.incoming = 0x02;
    assert_int_equal(port_uart_read(NULL, 0), -1);
    assert_int_equal(port_uart_read(NULL, 50), -1);
    assert_int_equal(port_uart_read(NULL, 60), 0x02);
}

TEST(i2c_repeats_only_a_transaction_that_did_not_start)
{
    port_status status = {false};
    start_board(job);
    board.busy_after = 8;
    board.busy_ms = 50;
    board.i2c_when_busy = BOARD_I2C_ADDRESS_NACK;
    port_i2c_write(&status, letters, 20, 0);
    assert_string_equal(vfd_buffer_text(&board.wire), letters);
    assert_false(status.has_failed);

    board.busy_after = 28;
    board.i2c_when_busy = BOARD_I2C_FAILED;
    board.transactions = 0;
    port_i2c_write(&status, letters, 20, 0);
    assert_int_equal(board.transactions, 2);
    assert_true(status.has_failed);
}

TEST(usb_marks_the_reports_after_which_a_command_continues)
{
    static const uint8_t frame[] = {0x1B, 0x4A, 0x30, 0x00, 0x00, 0x30, 0x00, 0x08};
    static const uint8_t dots[2048] = {[2047] = 0xAA};
    port_usb usb = {false};
    start_board(job);
    port_usb_write(&usb, frame, sizeof frame, 1);
    port_usb_write(&usb, dots, sizeof dots, 0);
    port_usb_write(&usb, dots, 63, 0);
    port_usb_write(&usb, letters, 2, 0);
    const uint8_t(*reports)[64] = (const uint8_t(*)[64])board.wire.data;
    assert_int_equal(board.wire.size, 35 * 64);
    assert_hex(job, ((vfd_bytes){reports[0], 9}), "40 1B 4A 30 00 00 30 00 08");
    for (size_t i = 1; i < 32; i++) {
        assert_int_equal(reports[i][0], 0x40);
    }
    assert_int_equal(reports[32][0], 0x28);
    assert_int_equal(reports[32][40], 0xAA);
    assert_int_equal(reports[33][0], 0x3F);
    assert_hex(job, ((vfd_bytes){reports[34], 5}), "02 41 42 00 00");
}

TEST(a_four_bit_bus_is_in_step_after_the_start_from_any_state)
{
    assets_port port = {.write = port_four_bit_write, .wait = port_wait};
    /* After power-on; in step; and with each possible first nibble still pending. */
    for (int state = -2; state < 16; state++) {
        start_board(job);
        board.is_8_bit = state == -2;
        board.high_nibble = VFD_MAX(state, -1);
        const uint32_t start = board.now;
        assets_start(&port);
        assert_true(board.now - start >= 100);
        assert_contains(unit_hex(job, vfd_buffer_bytes(&board.wire)), "F8 28 F8 06 F8 01");
        board.wire.size = 0;
        assets_brightness(&port, 0);
        assets_print(&port, &assets_builtin_5x8, "Hi", 1, 1);
        assert_hex(job, vfd_buffer_bytes(&board.wire), "F8 2B F8 C1 FA 48 FA 69");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT(the_uart_waits_for_cts_but_not_for_ever),
        UNIT(the_uart_reads_until_its_timeout),
        UNIT(i2c_repeats_only_a_transaction_that_did_not_start),
        UNIT(usb_marks_the_reports_after_which_a_command_continues),
        UNIT(a_four_bit_bus_is_in_step_after_the_start_from_any_state),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
