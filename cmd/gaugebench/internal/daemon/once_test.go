package daemon_test

import (
	"net/http"
	"sync"
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

func TestARetriedPostRecordsOnce(t *testing.T) {
	lab := daemontest.Measuring(t)
	enter := func(key, value string) string {
		client := lab.Client
		client.Header = http.Header{"Idempotency-Key": {key}}
		_, answer := client.Call("POST", "/benches/main/enter", `{"value": "`+value+`"}`)
		if events := answer.List("events"); events != nil {
			return events[0].Text("seq")
		}
		return answer.Text("error.code")
	}
	var retries sync.WaitGroup
	for range 20 {
		retries.Go(func() { expect(t, enter("a", "29.975"), "2") })
	}
	retries.Wait()
	lab.Restart()
	expect(t, []string{enter("a", "29.975"), enter("a", "29.976"), enter("b", "29.975")}, "[2 conflict 3]")
}
