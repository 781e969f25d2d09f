// Runs in the visitor's browser, once for each page.
export default function ({ parentElement, data, setStateValue }) {
  // Streamlit adds an entry to the history for each new query. Within a page, replace the entry instead.
  if (!history.pushPage) {
    history.pushPage = history.pushState;
    history.pushState = function (state, title, url) {
      const stays = new URL(url, location.href).pathname === location.pathname;
      (stays ? history.replaceState : history.pushPage).call(history, state, title, url);
      // Streamlit would open the next page as far down as this one was scrolled.
      if (!stays) document.querySelector(".stMain")?.scrollTo(0, 0);
    };
  }

  // Tell the server how wide the charts will be, once the window has stopped changing.
  let known = data.width;
  let timer;
  parentElement.dataset.knownWidth = known;
  const observer = new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      const width = Math.floor(parentElement.getBoundingClientRect().width);
      if (width > 0 && width !== known) setStateValue("width", (known = width));
    }, 250);
  });
  observer.observe(parentElement);
  return () => {
    clearTimeout(timer);
    observer.disconnect();
  };
}
