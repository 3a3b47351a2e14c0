// A page that is reloaded has no token in its address. The tab's own history has kept it.

if (history.state?.resume && !new URLSearchParams(location.search).has("session")) location.replace(history.state.resume);
