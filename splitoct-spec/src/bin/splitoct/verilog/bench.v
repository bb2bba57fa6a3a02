// Checks the module `@NAME@` against its multiplication table. Written by `splitoct verilog`.
// It prints PASS, or prints FAIL and ends the simulation with an error.

module @NAME@_tb;
    localparam UNITS = @UNITS@, WIDTH = @WIDTH@, WIDE = @WIDE@, LATENCY = @LATENCY@;
@fraction    localparam FRACTION = @FRACTION@;
    // Set SHORT to try only a few random factors, since a netlist is slow to simulate.
    parameter SHORT = 0;
    localparam RANDOM_ROUNDS = SHORT ? 20 + LATENCY : 250, SWEPT_UNITS = SHORT ? 0 : UNITS;
    localparam [WIDTH-1:0] MOST = {WIDTH{1'b1}} >> 1, LEAST = ~MOST;

    reg clk = 0, rst = 0, in_valid = 0;
@enable    reg en = 1;
    reg signed [WIDTH-1:0] x [0:UNITS-1];
    reg signed [WIDTH-1:0] b [0:UNITS-1];
    wire out_valid;
    @WIRES@

    @NAME@ dut (
        @PORTS@
    );

    // The products of this cycle and of the LATENCY before it, and which of them were asked for.
    reg signed [WIDE-1:0] want [0:(LATENCY+1)*UNITS-1];
    reg [LATENCY:0] due = 0;
    integer checked = 0, seed = 1, first, second, i;

    task compare(input integer k, input signed [WIDE-1:0] got);
        if (got !== want[LATENCY*UNITS + k]) begin
            $display("FAIL: y%0d of product %0d is %0d, but the table gives %0d",
                k, checked, got, want[LATENCY*UNITS + k]);
            $fatal;
        end
    endtask

    task clock;
        integer k;
        begin
            #1 clk = 1;
            #1 clk = 0;
            for (k = (LATENCY+1)*UNITS - 1; k >= UNITS; k = k - 1) want[k] = want[k - UNITS];
            due = rst ? 0 : due << 1;
        end
    endtask

@fraction    // Divides the newest product by 2^FRACTION, rounds it half up, and saturates it.
@fraction    task round;
@fraction        integer k;
@fraction        reg signed [WIDE+FRACTION:0] unit, nearest;
@fraction        for (k = 0; k < UNITS; k = k + 1) begin
@fraction            unit = 1 << FRACTION;
@fraction            nearest = (want[k] + unit / 2) >>> FRACTION;
@fraction            if (nearest > $signed(MOST)) want[k] = $signed(MOST);
@fraction            else if (nearest < $signed(LEAST)) want[k] = $signed(LEAST);
@fraction            else want[k] = nearest;
@fraction        end
@fraction    endtask
@fraction
    // Offers x and b for one cycle, and checks what comes out in it.
    task cycle(input valid);
        begin
            in_valid = valid;
            due[0] = valid;
            @PRODUCT@
@fraction            round;
            #1;
            if (out_valid !== due[LATENCY]) begin
                $display("FAIL: out_valid is %b before product %0d", out_valid, checked);
                $fatal;
            end
            if (due[LATENCY]) begin
                @CHECKS@
                checked = checked + 1;
            end
            clock;
        end
    endtask

    // Any number, an end of the range, or either of those or a small number.
    function [WIDTH-1:0] pick(input integer kind);
        integer bits;
        begin
            pick = 0;
            case (kind < 2 ? kind : $random(seed) & 3)
                0: for (bits = 0; bits < WIDTH; bits = bits + 32) pick = {pick, $random(seed)};
                1: pick = $random(seed) < 0 ? LEAST : MOST;
                default: pick = $random(seed) % 2;
            endcase
        end
    endfunction

@enable    // A cycle with `en` low and other factors offered. Only a reset may change anything.
@enable    task stall(input reset);
@enable        begin
@enable            {en, rst, in_valid} = {1'b0, reset, $random(seed) < 0};
@enable            for (i = 0; i < UNITS; i = i + 1) begin
@enable                x[i] = pick(0);
@enable                b[i] = pick(0);
@enable            end
@enable            #1 clk = 1;
@enable            #1 clk = 0;
@enable            if (reset) due = 0;
@enable            if (out_valid !== due[LATENCY]) begin
@enable                $display("FAIL: out_valid is %b in a stall before product %0d", out_valid, checked);
@enable                $fatal;
@enable            end
@enable            if (due[LATENCY]) begin
@enable                @CHECKS@
@enable            end
@enable            {en, rst} = 2'b10;
@enable        end
@enable    endtask
@enable
    initial begin
        rst = 1;
        in_valid = 1;
        clock;
        rst = 0;

        // Each cell of the table, at the most negative number.
        for (first = 0; first < SWEPT_UNITS; first = first + 1)
            for (second = 0; second < UNITS; second = second + 1) begin
                for (i = 0; i < UNITS; i = i + 1) begin
                    x[i] = i == first ? LEAST : 0;
                    b[i] = i == second ? LEAST : 0;
                end
                cycle(1);
            end

        // The ends of the range in the signs of Hadamard's rows, which fill the transforms' wires.
        for (first = 0; first < 2*SWEPT_UNITS; first = first + 1)
            for (second = 0; second < 2*UNITS; second = second + 1) begin
                for (i = 0; i < UNITS; i = i + 1) begin
                    x[i] = ^((2*i + 1) & first) ? MOST : LEAST;
                    b[i] = ^((2*i + 1) & second) ? MOST : LEAST;
                end
                cycle(1);
            end

@fraction        // Factors of every size. In every other round, each sum is whole or exactly halfway.
@fraction        for (first = 0; first < RANDOM_ROUNDS; first = first + 1) begin
@fraction            second = {$random(seed)} % WIDTH;
@fraction            for (i = 0; i < UNITS; i = i + 1) begin
@fraction                x[i] = $signed(pick(0)) >>> second;
@fraction                b[i] = $signed(pick(0)) >>> {$random(seed)} % WIDTH;
@fraction                if (first % 2 && FRACTION > 0) begin
@fraction                    x[i] = x[i] << FRACTION / 2;
@fraction                    b[i] = b[i] << (FRACTION - 1) / 2;
@fraction                end
@fraction            end
@fraction            cycle(1);
@fraction        end
@fraction
@fraction        // Sums just inside and just outside the range of the outputs.
@fraction        for (first = 0; first < RANDOM_ROUNDS; first = first + 1) begin
@fraction            for (i = 0; i < UNITS; i = i + 1) begin
@fraction                x[i] = $random(seed) % 2;
@fraction                b[i] = $random(seed) % 2;
@fraction            end
@fraction            x[{$random(seed)} % UNITS] = LEAST;
@fraction            b[{$random(seed)} % UNITS] = (first % 2 ? 1 : -1) << FRACTION;
@fraction            cycle(1);
@fraction        end
@fraction
        // Random factors, with idle cycles and resets among them.
        for (first = 0; first < 3*RANDOM_ROUNDS; first = first + 1) begin
@enable            if (first == RANDOM_ROUNDS) stall(1);
@enable            while (($random(seed) & 3) == 0) stall(0);
            for (i = 0; i < UNITS; i = i + 1) begin
                x[i] = pick(first % 3);
                b[i] = pick(first % 3);
            end
            rst = first == 2*RANDOM_ROUNDS;
            cycle(($random(seed) & 7) != 0);
        end

        rst = 0;
        repeat (LATENCY + 1) cycle(0);
        $display("PASS: %0d products", checked);
        $finish;
    end
endmodule
