package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// A child's peak memory starts from that of its parent, which here holds
// graphs of a million edges. So each command is started, and timed, by a fresh
// copy of this program that does nothing else. This variable tells it what to run.
const launchVariable = "NETREL_BENCH_LAUNCH"

type launchOrder struct {
	Command      []string
	Limit        time.Duration
	AddressSpace int64 // 0 for no limit
}

type launchReport struct {
	Wall time.Duration
	// Peak is 0 where the system does not tell. If it is not above Floor, the
	// launcher's own size, it is only an upper bound.
	Peak, Floor    int64
	TimedOut       bool
	Failure        string
	Stdout, Stderr string
}

func launch(ctx context.Context, order launchOrder) launchReport {
	text, _ := json.Marshal(order)
	self, err := os.Executable()
	if err != nil {
		return launchReport{Failure: err.Error()}
	}
	launcher := exec.CommandContext(ctx, self)
	launcher.Env = append(os.Environ(), launchVariable+"="+string(text))
	// The launcher stops its child when its input closes, even if this process is killed.
	lifeline, err := launcher.StdinPipe()
	var report launchReport
	if err == nil {
		launcher.Cancel = lifeline.Close
		text, err = launcher.Output()
	}
	if err == nil {
		err = json.Unmarshal(text, &report)
	}
	if err != nil {
		report.Failure = fmt.Sprint("launching: ", err)
	}
	return report
}

// launchIfAsked does not return if this process is a launcher.
func launchIfAsked() {
	var order launchOrder
	if json.Unmarshal([]byte(os.Getenv(launchVariable)), &order) != nil {
		return
	}
	json.NewEncoder(os.Stdout).Encode(order.run())
	os.Exit(0)
}

func (order launchOrder) run() (report launchReport) {
	os.Unsetenv(launchVariable)
	ctx, cancel := context.WithTimeout(context.Background(), order.Limit)
	defer cancel()
	go func() {
		os.Stdin.Read(make([]byte, 1))
		cancel()
	}()
	if order.AddressSpace > 0 {
		if err := limitAddressSpace(order.AddressSpace); err != nil {
			return launchReport{Failure: err.Error()}
		}
	}
	var stdout, stderr bytes.Buffer
	child := exec.CommandContext(ctx, order.Command[0], order.Command[1:]...)
	child.Stdout, child.Stderr, child.WaitDelay = &stdout, &stderr, time.Second
	start := time.Now()
	err := child.Run()
	report = launchReport{Wall: time.Since(start), Floor: ownPeak(), Stdout: stdout.String(), Stderr: stderr.String()}
	if child.ProcessState != nil {
		report.Peak = childPeak(child.ProcessState)
	}
	if report.TimedOut = err != nil && ctx.Err() != nil; err != nil {
		report.Failure = err.Error()
	}
	return report
}
