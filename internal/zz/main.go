package main
import ("context";"fmt";"syscall";"time";"os";"runtime/pprof"
"netrel/graph";"netrel/solvers";"netrel/internal/edgesets"
_ "netrel/solvers/all")
func cpu() float64 { var r syscall.Rusage; syscall.Getrusage(0,&r); return float64(r.Utime.Nano()+r.Stime.Nano())/1e9 }
func run(g *graph.Graph, t []int, s string, varied bool){
 pr,_:=solvers.ParseProbability("0.9"); ps:=[]solvers.Probability{pr}
 if varied { ps=nil; for e:=range g.Size(){ x,_:=solvers.FloatProbability(float64(900+e)/1000); ps=append(ps,x)}}
 ctx,c:=context.WithTimeout(context.Background(),600*time.Second); defer c()
 t0:=cpu(); r,err:=solvers.Solve(ctx,&solvers.Problem{Graph:g,Terminals:t,EdgeP:ps},solvers.Options{Solver:s})
 if err!=nil {fmt.Println(s,err);return}
 fmt.Printf("%s varied=%v %.2fs %v %v\n",s,varied,cpu()-t0,r.Unreliability,r.Stats)
}
func main(){ f,_:=os.Create("/tmp/classical.prof"); pprof.StartCPUProfile(f); defer pprof.StopCPUProfile()
 ctx:=context.Background(); no:=func(int64){}
 switch os.Args[1] {
 case "a":
 for seed:=uint64(1);seed<=2;seed++{ g,_:=graph.RandomBiconnected(22,45,seed); t:=[]int{0,21}
  n,_:=edgesets.CountMinpaths(ctx,g,t,no); fmt.Println(seed,n); run(g,t,"mincut-a",false);  }
 for seed:=uint64(1);seed<=0;seed++{ g,_:=graph.RandomConnected(47,60,seed); t:=[]int{0,46}; run(g,t,"minpath-a",false);if seed==1 {run(g,t,"minpath-a",true)}}
 case "o":
 g,_:=graph.RandomBiconnected(17,36,1); run(g,[]int{0,16},"mincut-a",false); run(g,[]int{0,16},"minpath-a",false)
 case "p":
 g,_:=graph.RandomBiconnected(22,45,1); run(g,[]int{0,21},"mincut-a",false)
 case "c":
 for seed:=uint64(2);seed<=2;seed++{ g,_:=graph.RandomConnected(49,86,seed); t:=[]int{0,48}
  t0:=cpu(); n,_:=edgesets.CountMinpaths(ctx,g,t,no); fmt.Println(seed,n,float64(n)/(cpu()-t0)/1e6)}
  g,_:=graph.Grid(6,6); t0:=cpu(); n,_:=edgesets.CountMinpaths(ctx,g,[]int{0,35},no); fmt.Println(n,float64(n)/(cpu()-t0)/1e6)
  t0=cpu(); n,_=edgesets.Count(ctx,edgesets.Minpaths,g,[]int{0,35},no); fmt.Println(n,float64(n)/(cpu()-t0)/1e6)
  g,_=graph.Complete(9); t0=cpu(); n,_=edgesets.CountMinpaths(ctx,g,nil,no); fmt.Println(n,float64(n)/(cpu()-t0)/1e6)
 case "f":
  g,_:=graph.RandomBiconnected(16,35,1); t:=[]int{0,15}
  for _,s:=range []string{"contraction-deletion","factoring-a2","factoring-a3","factoring-a4","factoring-a5","minpath-a","minpath-b","mincut-a","mincut-b"}{run(g,t,s,false)}
  g,_=graph.Complete(10); for _,s:=range []string{"factoring-a2","factoring-a3","factoring-a4","factoring-a5"}{run(g,nil,s,false)}
 }
}
