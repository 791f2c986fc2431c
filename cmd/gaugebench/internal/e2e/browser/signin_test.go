package browser_test

import (
	"testing"

	"gaugebench/cmd/gaugebench/internal/e2e/browser"
	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
	"gaugebench/store/accounts"
)

func TestSignInAndOut(t *testing.T) {
	const password = "a long test password"
	lab := daemontest.Start(t)
	users, err := accounts.Open(lab.Config.Data)
	lab.Must(err)
	defer users.Close()
	lab.Must(users.Add(t.Context(), accounts.Account{Name: "Ada", Role: accounts.Inspector}, password))

	tab := browser.Open(t, lab.Base+"/instruments?lang=ru")
	tab.ExpectFailedLoads()
	tab.Click("[name=name]")
	tab.Type("ada\twrong\r")
	tab.See("#form-refusal", "имя или пароль")
	tab.See("[name=name]", "ada")
	photograph(t, tab, "signin")
	tab.Click("[name=password]")
	tab.Type(password + "\r")
	tab.See(".account summary", "Ada")
	if path := tab.Eval("location.pathname"); path != "/instruments" {
		t.Errorf("signing in led to %s", path)
	}

	tab.Visit(lab.Base + "/nothing?lang=en")
	tab.See("h1", "Not found")
	tab.Click(".account summary")
	tab.See(".account form", "Inspector")
	photograph(t, tab, "refusal")
	tab.Click(".account button")
	tab.See("h1", "Sign in")

	// A live page whose sign-in ends asks for another.
	tab.Click("[name=name]")
	tab.Type("ada\t" + password + "\r")
	tab.See(".link-state", "Live")
	lab.Must(users.SetPassword(t.Context(), "ada", password))
	tab.See("h1", "Sign in")
}
